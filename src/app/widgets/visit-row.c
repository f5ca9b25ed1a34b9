/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/visit-row.h"

#include "report/words.h"

void
aus_set_action (GtkWidget *widget, const char *action, gint64 id)
{
  gtk_actionable_set_action_target (GTK_ACTIONABLE (widget), "x", id);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (widget), action);
}

GtkWidget *
aus_visit_row_new (GDateTime *time, const char *summary, GtkWidget *button, const char *action,
                   gint64 id)
{
  g_autofree char *title = aus_words_time (time);
  g_autofree char *markup = g_markup_escape_text (summary, -1);
  AdwActionRow *row = g_object_new (ADW_TYPE_ACTION_ROW, "title", title, "subtitle", markup,
                                    "activatable", TRUE, NULL);

  if (button != NULL)
    adw_action_row_add_suffix (row, button);
  adw_action_row_add_suffix (row, gtk_image_new_from_icon_name ("go-next-symbolic"));
  aus_set_action (GTK_WIDGET (row), action, id);

  return GTK_WIDGET (row);
}

void
aus_list_box_clear (GtkListBox *list)
{
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (list, 0)) != NULL)
    gtk_list_box_remove (list, GTK_WIDGET (row));
}
