/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/dialogs.h"

#include <glib/gi18n.h>

gboolean
aus_widget_is_in_window (gpointer widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);

  return root != NULL && gtk_widget_get_realized (GTK_WIDGET (root));
}

void
aus_show_error (gpointer widget, const char *heading, const char *message)
{
  GtkWindow *parent =
      aus_widget_is_in_window (widget)
          ? GTK_WINDOW (gtk_widget_get_root (widget))
          : gtk_application_get_active_window (GTK_APPLICATION (g_application_get_default ()));
  GtkWidget *dialog = adw_message_dialog_new (parent, heading, message);

  adw_message_dialog_add_response (ADW_MESSAGE_DIALOG (dialog), "close", _ ("_Close"));
  adw_message_dialog_set_default_response (ADW_MESSAGE_DIALOG (dialog), "close");
  /* With no other window left, this one keeps the application running until it has been read. */
  if (parent == NULL)
    gtk_window_set_application (GTK_WINDOW (dialog),
                                GTK_APPLICATION (g_application_get_default ()));
  gtk_window_present (GTK_WINDOW (dialog));
}

GObject *
aus_ask_to_confirm (gpointer widget, const char *heading, const char *body, const char *button,
                    GCallback confirmed)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (widget)), heading, body));

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "confirm", button, NULL);
  adw_message_dialog_set_response_appearance (dialog, "confirm", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "cancel");
  g_signal_connect_object (dialog, "response::confirm", confirmed, widget, G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (dialog));

  return G_OBJECT (dialog);
}

void
aus_show_toast (gpointer widget, const char *text)
{
  GtkWidget *overlay = ADW_IS_APPLICATION_WINDOW (widget)
                           ? adw_application_window_get_content (widget)
                           : gtk_widget_get_ancestor (widget, ADW_TYPE_TOAST_OVERLAY);
  g_autofree char *markup = g_markup_escape_text (text, -1);

  if (overlay != NULL)
    adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (overlay), adw_toast_new (markup));
}

static void
discard_response_cb (GtkWindow *dialog, const char *response, GtkWindow *question)
{
  /* The question may outlive the dialog, and GTK would then follow a dangling pointer. */
  gtk_window_set_transient_for (question, NULL);
  if (g_str_equal (response, "discard"))
    gtk_window_destroy (dialog);
}

static gboolean
close_request_cb (GtkWindow *dialog, gboolean (*has_changes) (gpointer dialog))
{
  AdwMessageDialog *question;

  if (!has_changes (dialog))
    return GDK_EVENT_PROPAGATE;

  question = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
      dialog, _ ("Discard Changes?"), _ ("What you have entered is not saved.")));
  adw_message_dialog_add_responses (question, "close", _ ("_Keep Editing"), "discard",
                                    _ ("_Discard"), NULL);
  adw_message_dialog_set_response_appearance (question, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (question, "close");
  g_signal_connect_object (question, "response", G_CALLBACK (discard_response_cb), dialog,
                           G_CONNECT_SWAPPED);
  gtk_window_present (GTK_WINDOW (question));
  return GDK_EVENT_STOP;
}

void
aus_dialog_guard_changes (gpointer dialog, gboolean (*has_changes) (gpointer dialog))
{
  g_signal_connect (dialog, "close-request", G_CALLBACK (close_request_cb), has_changes);
}
