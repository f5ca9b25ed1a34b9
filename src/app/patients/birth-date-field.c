/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/patients/birth-date-field.h"

#include <glib/gi18n.h>

#include "library/birth-date.h"
#include "library/dates.h"

struct _AusBirthDateField
{
  GtkBox parent_instance;

  GtkWidget *entry;
  GtkLabel *hint;
  GtkBox *choices;
};

G_DEFINE_FINAL_TYPE (AusBirthDateField, aus_birth_date_field, GTK_TYPE_BOX)

/* An empty field has no dates, and no error. */
static GArray *
parse (AusBirthDateField *self, GError **error)
{
  g_autofree char *text =
      g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->entry))));
  GDate today = aus_date_today ();

  return *text != '\0' ? aus_birth_date_parse (text, &today, error) : NULL;
}

static void
set_hint (AusBirthDateField *self, const char *text, const char *style)
{
  gtk_label_set_text (self->hint, text);
  gtk_widget_set_css_classes (GTK_WIDGET (self->hint), (const char *[]){ "caption", style, NULL });
}

static void
choice_clicked_cb (AusBirthDateField *self, GtkButton *button)
{
  g_autofree char *text = g_strdup (gtk_button_get_label (button));

  gtk_widget_grab_focus (self->entry);
  gtk_editable_set_text (GTK_EDITABLE (self->entry), text);
}

static void
changed_cb (AusBirthDateField *self)
{
  g_autoptr (GArray) dates = parse (self, NULL);
  gboolean ambiguous = dates != NULL && dates->len > 1;
  GtkWidget *old;

  while ((old = gtk_widget_get_first_child (GTK_WIDGET (self->choices))) != NULL)
    gtk_box_remove (self->choices, old);
  gtk_widget_set_visible (GTK_WIDGET (self->choices), ambiguous);
  gtk_widget_remove_css_class (self->entry, "error");

  if (ambiguous)
    set_hint (self, _ ("That can be read in more than one way. Which date do you mean?"),
              "warning");
  else if (dates == NULL)
    set_hint (self, _ ("For example 2019-03-24, 24.3.2019 or 24 March 2019"), "dim-label");

  for (guint i = 0; dates != NULL && i < dates->len; i++)
    {
      g_autofree char *words = aus_date_to_words (&g_array_index (dates, GDate, i));

      if (ambiguous)
        {
          GtkWidget *button = gtk_button_new_with_label (words);

          g_signal_connect_swapped (button, "clicked", G_CALLBACK (choice_clicked_cb), self);
          gtk_box_append (self->choices, button);
        }
      else
        set_hint (self, words, "dim-label");
    }
}

static gboolean
aus_birth_date_field_mnemonic_activate (GtkWidget *widget, gboolean cycling)
{
  return gtk_widget_grab_focus (AUS_BIRTH_DATE_FIELD (widget)->entry);
}

static void
aus_birth_date_field_class_init (AusBirthDateFieldClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->mnemonic_activate = aus_birth_date_field_mnemonic_activate;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/auscult/Auscult/birth-date-field.ui");
  gtk_widget_class_bind_template_child (widget_class, AusBirthDateField, entry);
  gtk_widget_class_bind_template_child (widget_class, AusBirthDateField, hint);
  gtk_widget_class_bind_template_child (widget_class, AusBirthDateField, choices);
  gtk_widget_class_bind_template_callback (widget_class, changed_cb);
}

static void
aus_birth_date_field_init (AusBirthDateField *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  changed_cb (self);
}

void
aus_birth_date_field_set (AusBirthDateField *self, const GDate *date)
{
  g_autofree char *text = aus_date_to_iso (date);

  g_return_if_fail (AUS_IS_BIRTH_DATE_FIELD (self));

  gtk_editable_set_text (GTK_EDITABLE (self->entry), text != NULL ? text : "");
}

gboolean
aus_birth_date_field_read (AusBirthDateField *self, GDate *date)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) dates = NULL;

  g_return_val_if_fail (AUS_IS_BIRTH_DATE_FIELD (self), FALSE);

  g_date_clear (date, 1);
  dates = parse (self, &error);

  if (error != NULL)
    set_hint (self, error->message, "error");

  /* The focus stays off the choices, where a second Enter would pick the first unseen. */
  if (error != NULL || (dates != NULL && dates->len > 1))
    {
      gtk_widget_add_css_class (self->entry, "error");
      gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->entry));
      return FALSE;
    }

  if (dates != NULL)
    *date = g_array_index (dates, GDate, 0);

  return TRUE;
}
