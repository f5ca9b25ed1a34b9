/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

typedef struct
{
  char *name;
  GBytes *bytes;
} AusOutputFile;

/* Each writes everything or, on an error, leaves what was there. Only the owner can read the files.
 */
gboolean aus_output_write_file (const char *path, GBytes *bytes, GError **error);
/* Makes the folder where it is missing. Other files in it stay. */
gboolean aus_output_write_folder (const char *path, const AusOutputFile *files, guint n_files,
                                  GError **error);
