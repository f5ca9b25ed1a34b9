/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/recording-card.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "app/messages.h"
#include "app/widgets/plot-view.h"
#include "report/words.h"

struct _AusRecordingCard
{
  GtkBox parent_instance;

  GtkLabel *title;
  GtkLabel *findings;
  GtkButton *play_button;
  GtkButton *open_button;
  AusPlotView *plot;
  GtkWidget *details;
  GtkLabel *origin;
  GtkDropDown *takes;

  AusExamination *examination;
  guint position;
  GArray *take_ids; /* In the order of the menu. */
  gboolean large;
  gboolean playing;
};

G_DEFINE_FINAL_TYPE (AusRecordingCard, aus_recording_card, GTK_TYPE_BOX)

static void
set_face (AusRecordingCard *self, GtkButton *button, const char *icon, const char *text)
{
  g_autofree char *name = g_strdup_printf ("%s: %s", text, gtk_label_get_text (self->title));

  gtk_button_set_icon_name (button, icon);
  gtk_widget_set_tooltip_text (GTK_WIDGET (button), text);
  aus_set_accessible_name (button, name);
}

static void
play_cb (AusRecordingCard *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "review.play", "(ud)", self->position, -1.0);
}

static void
open_cb (AusRecordingCard *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "review.open", "u",
                              self->large ? 0 : self->position);
}

static void
time_activated_cb (AusRecordingCard *self, double time)
{
  if (self->large)
    gtk_widget_activate_action (GTK_WIDGET (self), "review.play", "(ud)", self->position, time);
  else
    open_cb (self);
}

static void
take_selected_cb (AusRecordingCard *self)
{
  gtk_widget_activate_action (
      GTK_WIDGET (self), "review.use-take", "x",
      g_array_index (self->take_ids, gint64, gtk_drop_down_get_selected (self->takes)));
}

static void
aus_recording_card_finalize (GObject *object)
{
  AusRecordingCard *self = AUS_RECORDING_CARD (object);

  aus_examination_unref (self->examination);
  g_array_unref (self->take_ids);

  G_OBJECT_CLASS (aus_recording_card_parent_class)->finalize (object);
}

static void
aus_recording_card_class_init (AusRecordingCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = aus_recording_card_finalize;

  g_type_ensure (AUS_TYPE_PLOT_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/auscult/Auscult/recording-card.ui");
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, title);
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, findings);
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, play_button);
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, open_button);
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, plot);
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, details);
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, origin);
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, takes);
  gtk_widget_class_bind_template_callback (widget_class, play_cb);
  gtk_widget_class_bind_template_callback (widget_class, open_cb);
  gtk_widget_class_bind_template_callback (widget_class, time_activated_cb);
}

static void
aus_recording_card_init (AusRecordingCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->take_ids = g_array_new (FALSE, FALSE, sizeof (gint64));
}

static void
list_takes (AusRecordingCard *self)
{
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);
  GPtrArray *takes = self->examination->takes;

  gtk_drop_down_set_model (self->takes, G_LIST_MODEL (labels));

  for (guint i = 0; i < takes->len; i++)
    {
      const AusRecording *take = takes->pdata[i];
      g_autofree char *time = aus_words_time (take->started);

      if (take->position != self->position)
        continue;

      g_array_append_val (self->take_ids, take->id);
      gtk_string_list_take (labels, g_strdup_printf (_("Take %u: %s"), self->take_ids->len, time));
      if (take->in_use)
        gtk_drop_down_set_selected (self->takes, self->take_ids->len - 1);
    }

  gtk_widget_set_visible (GTK_WIDGET (self->takes), self->take_ids->len > 1);
  g_signal_connect_swapped (self->takes, "notify::selected", G_CALLBACK (take_selected_cb), self);
}

static char *
describe_origin (const AusRecording *recording)
{
  const char *device = strchr (recording->source, ':');
  const char *name = recording->file_name != NULL ? recording->file_name
                     : device != NULL             ? device + 1
                                                  : _("synthetic sounds");

  return g_strdup_printf (_("%.1f s from %s. Click the picture to listen from there."),
                             aus_recording_get_analysis (recording)->duration, name);
}

static void
show_recording (AusRecordingCard *self, const AusRecording *recording)
{
  const AusAnalysis *analysis = aus_recording_get_analysis (recording);
  AusPlot plot = aus_plot_of_recording (self->examination->spectrograms[self->position - 1],
                                        analysis->findings, analysis->duration);
  g_autofree char *origin = describe_origin (recording);
  g_autofree char *name =
      g_strdup_printf (_("Spectrogram of %s"), gtk_label_get_text (self->title));

  aus_plot_view_show (self->plot, &plot);
  aus_set_accessible_name (self->plot, name);
  gtk_label_set_text (self->origin, origin);
  if (!aus_analysis_is_usable (analysis))
    gtk_widget_add_css_class (GTK_WIDGET (self->findings), "warning");
  list_takes (self);
}

AusRecordingCard *
aus_recording_card_new (AusExamination *examination, guint position)
{
  AusRecordingCard *self = g_object_new (AUS_TYPE_RECORDING_CARD, NULL);
  const AusRecording *recording = examination->recordings[position - 1];
  g_autofree char *title = aus_words_position (examination->session->protocol, position);
  g_autofree char *findings = aus_words_recording (recording);

  self->examination = aus_examination_ref (examination);
  self->position = position;
  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->findings, findings);
  set_face (self, self->play_button, "media-playback-start-symbolic", _("Play"));
  aus_recording_card_set_large (self, FALSE);

  gtk_widget_set_visible (GTK_WIDGET (self->plot), recording != NULL);
  if (recording != NULL)
    show_recording (self, recording);

  return self;
}

void
aus_recording_card_set_large (AusRecordingCard *self, gboolean large)
{
  g_return_if_fail (AUS_IS_RECORDING_CARD (self));

  self->large = large;
  gtk_widget_set_visible (self->details, large);
  set_face (self, self->open_button, large ? "view-grid-symbolic" : "view-fullscreen-symbolic",
            large ? _("Show All Positions") : _("Show Large"));
}

void
aus_recording_card_set_playhead (AusRecordingCard *self, double time)
{
  g_return_if_fail (AUS_IS_RECORDING_CARD (self));

  aus_plot_view_set_playhead (self->plot, time);
  if (self->playing == !isnan (time))
    return;

  self->playing = !self->playing;
  set_face (self, self->play_button,
            self->playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic",
            self->playing ? _("Pause") : _("Play"));
}
