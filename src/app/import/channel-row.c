/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/import/channel-row.h"

#include <glib/gi18n.h>

#include "app/widgets/outline-view.h"
#include "input/channel-choice.h"
#include "wording/words.h"

struct _AusChannelRow
{
  GtkBox parent_instance;

  GtkLabel *name;
  GtkLabel *details;
  AusOutlineView *preview;
};

G_DEFINE_FINAL_TYPE (AusChannelRow, aus_channel_row, GTK_TYPE_BOX)

static void
aus_channel_row_class_init (AusChannelRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (AUS_TYPE_OUTLINE_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/auscult/Auscult/channel-row.ui");
  gtk_widget_class_bind_template_child (widget_class, AusChannelRow, name);
  gtk_widget_class_bind_template_child (widget_class, AusChannelRow, details);
  gtk_widget_class_bind_template_child (widget_class, AusChannelRow, preview);
}

static void
aus_channel_row_init (AusChannelRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
aus_channel_row_new (const AusChannel *channel)
{
  AusChannelRow *self = g_object_new (AUS_TYPE_CHANNEL_ROW, NULL);
  g_autofree char *length = aus_words_duration (aus_channel_get_seconds (channel));
  g_autofree char *details = g_strdup_printf (
      aus_channel_check_rate (channel, NULL) ? "%g Hz · %s" : _ ("%g Hz: too slow"),
      channel->rate_hz, length);

  gtk_label_set_text (self->name, channel->name);
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->name), channel->name);
  gtk_label_set_text (self->details, details);
  aus_outline_view_show (self->preview, channel);

  return GTK_WIDGET (self);
}
