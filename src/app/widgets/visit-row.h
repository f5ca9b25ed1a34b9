/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* A row of a patient's page that opens an examination or a night. The button may be NULL. */
GtkWidget *aus_visit_row_new (GDateTime *time, const char *summary, GtkWidget *button,
                              const char *action, gint64 id);

/* For an action that takes an id. */
void aus_set_action (GtkWidget *widget, const char *action, gint64 id);
void aus_list_box_clear (GtkListBox *list);
