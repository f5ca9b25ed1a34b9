/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Called only where the user chose something. Paths come in the order of their names, with numbers
 * in order of size. */
typedef void (*AusPathsFunc) (gpointer widget, const char *const *paths);

void aus_choose_files (gpointer widget, const char *title, gboolean several, AusPathsFunc func);
void aus_choose_folder (gpointer widget, const char *title, AusPathsFunc func);
void aus_choose_save_path (gpointer widget, const char *title, const char *suggested_name,
                           AusPathsFunc func);

/* Lists GFiles as paths in that order. Where one has no path, says so and returns NULL. */
GStrv aus_files_to_paths (gpointer widget, GSList *files);
