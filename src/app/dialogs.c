/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/dialogs.h"

#include <glib/gi18n.h>

#include "library/search-key.h"
#include "wording/words.h"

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

void
aus_label_show (GtkLabel *label, const char *text)
{
  gtk_label_set_text (label, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL);
}

void
aus_editable_show_stored (GtkEditable *editable, const char *text, gpointer owner)
{
  g_autofree char *typed = aus_text_tidy (gtk_editable_get_text (editable));

  if (g_strcmp0 (typed, text) == 0)
    return;

  g_signal_handlers_block_matched (editable, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, owner);
  gtk_editable_set_text (editable, text != NULL ? text : "");
  g_signal_handlers_unblock_matched (editable, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, owner);
}

void
aus_label_show_findings (GtkLabel *label, const AusRecording *recording)
{
  g_autofree char *text = aus_words_recording (recording);
  gboolean unusable =
      recording != NULL && !aus_analysis_is_usable (aus_recording_get_analysis (recording));

  gtk_label_set_text (label, text);
  gtk_widget_set_css_classes (GTK_WIDGET (label),
                              (const char *[]){ unusable ? "warning" : NULL, NULL });
}

void
aus_play_button_show (GtkButton *button, gboolean playing, const char *subject)
{
  const char *icon = playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic";
  const char *verb = playing ? _ ("Pause") : _ ("Play");
  g_autofree char *name = NULL;

  if (g_strcmp0 (gtk_button_get_icon_name (button), icon) == 0)
    return;

  name = g_strjoin (": ", verb, subject, NULL);
  gtk_button_set_icon_name (button, icon);
  gtk_widget_set_tooltip_text (GTK_WIDGET (button), verb);
  aus_set_accessible_name (button, name);
}

void
aus_menu_append (GMenu *menu, const char *label, const char *action, GVariant *target)
{
  g_autoptr (GString) escaped = g_string_new (label);
  g_autoptr (GMenuItem) item = NULL;

  g_string_replace (escaped, "_", "__", 0);
  item = g_menu_item_new (escaped->str, NULL);
  g_menu_item_set_action_and_target_value (item, action, target);
  g_menu_append_item (menu, item);
}

void
aus_level_bar_make_plain (GtkLevelBar *bar)
{
  gtk_level_bar_remove_offset_value (bar, GTK_LEVEL_BAR_OFFSET_LOW);
  gtk_level_bar_remove_offset_value (bar, GTK_LEVEL_BAR_OFFSET_HIGH);
  gtk_level_bar_remove_offset_value (bar, GTK_LEVEL_BAR_OFFSET_FULL);
}

void
aus_set_accessible_name (gpointer widget, const char *name)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}
