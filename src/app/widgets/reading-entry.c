/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/reading-entry.h"

#include <adwaita.h>
#include <glib/gi18n.h>

struct _AusReadingEntry
{
  GtkBox parent_instance;

  GtkWidget *text;
  GtkLabel *hint;
  GtkBox *choices;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (AusReadingEntry, aus_reading_entry, GTK_TYPE_BOX)

static void
set_hint (AusReadingEntry *self, const char *text, const char *style)
{
  gtk_label_set_text (self->hint, text);
  gtk_widget_set_css_classes (GTK_WIDGET (self->hint), (const char *[]){ "caption", style, NULL });
}

static void
choice_clicked_cb (AusReadingEntry *self, GtkButton *button)
{
  g_autofree char *text = g_strdup (gtk_button_get_label (button));

  gtk_widget_grab_focus (self->text);
  aus_reading_entry_set_text (self, text);
}

static void
changed_cb (AusReadingEntry *self)
{
  gtk_widget_remove_css_class (self->text, "error");
  g_signal_emit (self, changed_signal, 0);
}

static gboolean
aus_reading_entry_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (AUS_READING_ENTRY (widget)->text);
}

static void
aus_reading_entry_class_init (AusReadingEntryClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->grab_focus = aus_reading_entry_grab_focus;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/auscult/Auscult/reading-entry.ui");
  gtk_widget_class_bind_template_child (widget_class, AusReadingEntry, text);
  gtk_widget_class_bind_template_child (widget_class, AusReadingEntry, hint);
  gtk_widget_class_bind_template_child (widget_class, AusReadingEntry, choices);
  gtk_widget_class_bind_template_callback (widget_class, changed_cb);

  changed_signal = g_signal_new ("changed", AUS_TYPE_READING_ENTRY, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
}

static void
aus_reading_entry_init (AusReadingEntry *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
aus_reading_entry_set_name (AusReadingEntry *self, const char *name)
{
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->text), name);
}

const char *
aus_reading_entry_get_text (AusReadingEntry *self)
{
  return gtk_editable_get_text (GTK_EDITABLE (self->text));
}

void
aus_reading_entry_set_text (AusReadingEntry *self, const char *text)
{
  gtk_editable_set_text (GTK_EDITABLE (self->text), text);
}

void
aus_reading_entry_show (AusReadingEntry *self, const GPtrArray *readings, const char *help)
{
  GtkWidget *old;

  while ((old = gtk_widget_get_first_child (GTK_WIDGET (self->choices))) != NULL)
    gtk_box_remove (self->choices, old);
  gtk_widget_set_visible (GTK_WIDGET (self->choices), readings->len > 1);

  if (readings->len <= 1)
    {
      set_hint (self, readings->len == 1 ? readings->pdata[0] : help, "dim-label");
      return;
    }

  aus_reading_entry_warn (self,
                          _ ("That can be read in more than one way. Which date do you mean?"));
  for (guint i = 0; i < readings->len; i++)
    {
      GtkWidget *button = gtk_button_new_with_label (readings->pdata[i]);

      g_signal_connect_swapped (button, "clicked", G_CALLBACK (choice_clicked_cb), self);
      gtk_box_append (self->choices, button);
    }
}

void
aus_reading_entry_warn (AusReadingEntry *self, const char *warning)
{
  set_hint (self, warning, "warning");
}

/* The focus stays off the choices, where a second Enter would pick the first unseen. */
void
aus_reading_entry_refuse (AusReadingEntry *self, const GError *error)
{
  if (error != NULL)
    set_hint (self, error->message, "error");

  gtk_widget_add_css_class (self->text, "error");
  gtk_widget_grab_focus (self->text);
  gtk_editable_set_position (GTK_EDITABLE (self->text), -1);
}
