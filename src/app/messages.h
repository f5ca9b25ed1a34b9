/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* Whether the widget is still part of a window that has not been closed. */
gboolean aus_widget_is_in_window (gpointer widget);

/* All texts are plain, never markup. */
void aus_show_error (gpointer widget, const char *heading, const char *message);
void aus_show_toast (gpointer widget, const char *text);

/* Hides the label where the text is NULL. */
void aus_label_show (GtkLabel *label, const char *text);
void aus_set_accessible_name (gpointer widget, const char *name);
