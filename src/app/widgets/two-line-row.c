/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/two-line-row.h"

#include "app/widgets/helpers.h"

static GtkWidget *
add_line (GtkWidget *box)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "max-width-chars", 20, NULL);

  gtk_box_append (GTK_BOX (box), label);
  return label;
}

static void
setup_cb (GtkSignalListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  add_line (box);
  gtk_widget_set_css_classes (add_line (box),
                              (const char *[]){ "caption", "dim-label", "numeric", NULL });
  gtk_list_item_set_child (item, box);
}

static void
bind_cb (GtkSignalListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *box = gtk_list_item_get_child (item);
  g_auto (GStrv) lines =
      g_strsplit (gtk_string_object_get_string (gtk_list_item_get_item (item)), "\n", 2);

  gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (box)), lines[0]);
  aus_label_show (GTK_LABEL (gtk_widget_get_last_child (box)), lines[0] != NULL ? lines[1] : NULL);
}

GtkListItemFactory *
aus_two_line_row_factory_new (void)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  g_signal_connect (factory, "setup", G_CALLBACK (setup_cb), NULL);
  g_signal_connect (factory, "bind", G_CALLBACK (bind_cb), NULL);
  return factory;
}
