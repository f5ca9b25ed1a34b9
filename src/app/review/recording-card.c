/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/recording-card.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/review/air-entry-choice.h"
#include "app/widgets/helpers.h"
#include "app/widgets/plot-view.h"
#include "app/widgets/text-bin.h"
#include "wording/words.h"

struct _AusRecordingCard
{
  GtkBox parent_instance;

  GtkLabel *title;
  GtkLabel *findings;
  GtkButton *play_button;
  GtkWidget *open_button;
  GtkWidget *record_button;
  AusPlotView *plot;
  AusAirEntryChoice *air_entry;

  AusExamination *examination;
  guint position;
  AusPlayback *playback;
  double paused_seconds;
  gboolean compact;
};

enum
{
  PROP_COMPACT = 1,
};

G_DEFINE_FINAL_TYPE (AusRecordingCard, aus_recording_card, GTK_TYPE_BOX)

static void
show_playhead (GtkWidget *view, double time)
{
  AusRecordingCard *self = AUS_RECORDING_CARD (view);

  aus_plot_view_set_playhead (self->plot, time);
  aus_play_button_show (self->play_button, !isnan (time), gtk_label_get_text (self->title));
}

static void
play_cb (AusRecordingCard *self)
{
  AusPlayOptions options = { .from = self->paused_seconds };

  self->paused_seconds = 0;
  if (aus_playback_get_view (self->playback) == GTK_WIDGET (self))
    self->paused_seconds = aus_playback_stop (self->playback);
  else
    aus_playback_start (self->playback, GTK_WIDGET (self), show_playhead,
                        self->examination->recordings[self->position - 1], options);
}

static void
open_cb (AusRecordingCard *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "review.open", "u", self->position);
}

static void
record_cb (AusRecordingCard *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "review.record-at", "u", self->position);
}

static void
aus_recording_card_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  if (id == PROP_COMPACT)
    g_value_set_boolean (value, AUS_RECORDING_CARD (object)->compact);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
}

static void
set_compact (AusRecordingCard *self, gboolean compact)
{
  self->compact = compact;
  if (compact)
    gtk_widget_add_css_class (GTK_WIDGET (self), "compact");
  else
    gtk_widget_remove_css_class (GTK_WIDGET (self), "compact");
}

static void
aus_recording_card_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  if (id == PROP_COMPACT)
    set_compact (AUS_RECORDING_CARD (object), g_value_get_boolean (value));
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, spec);
}

static void
aus_recording_card_finalize (GObject *object)
{
  AusRecordingCard *self = AUS_RECORDING_CARD (object);

  aus_examination_unref (self->examination);
  g_object_unref (self->playback);

  G_OBJECT_CLASS (aus_recording_card_parent_class)->finalize (object);
}

static void
aus_recording_card_class_init (AusRecordingCardClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = aus_recording_card_get_property;
  object_class->set_property = aus_recording_card_set_property;
  object_class->finalize = aus_recording_card_finalize;
  g_object_class_install_property (
      object_class, PROP_COMPACT,
      g_param_spec_boolean ("compact", NULL, NULL, FALSE,
                            G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));

  g_type_ensure (AUS_TYPE_AIR_ENTRY_CHOICE);
  g_type_ensure (AUS_TYPE_PLOT_VIEW);
  g_type_ensure (AUS_TYPE_TEXT_BIN);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/auscult/Auscult/recording-card.ui");
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, title);
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, findings);
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, play_button);
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, open_button);
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, plot);
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, air_entry);
  gtk_widget_class_bind_template_child (widget_class, AusRecordingCard, record_button);
  gtk_widget_class_bind_template_callback (widget_class, record_cb);
  gtk_widget_class_bind_template_callback (widget_class, play_cb);

  gtk_widget_class_bind_template_callback (widget_class, open_cb);
}

static void
aus_recording_card_init (AusRecordingCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

AusRecordingCard *
aus_recording_card_new (AusExamination *examination, guint position, AusPlayback *playback)
{
  AusRecordingCard *self = g_object_new (AUS_TYPE_RECORDING_CARD, NULL);
  g_autofree char *title = aus_words_position (&examination->session->sites, position);
  g_autofree char *plot_name = g_strdup_printf (_ ("Spectrogram of %s"), title);
  g_autofree char *open_name = g_strdup_printf (_ ("Open %s"), title);
  g_autofree char *record_name = g_strdup_printf (_ ("Record %s"), title);

  self->examination = aus_examination_ref (examination);
  self->position = position;
  self->playback = g_object_ref (playback);
  gtk_label_set_text (self->title, title);
  aus_set_accessible_name (self->plot, plot_name);
  aus_set_accessible_name (self->open_button, open_name);
  aus_set_accessible_name (self->record_button, record_name);
  gtk_widget_set_visible (self->record_button, examination->session->signed_at == NULL);
  show_playhead (GTK_WIDGET (self), NAN);
  aus_recording_card_update (self);

  return self;
}

void
aus_recording_card_update (AusRecordingCard *self)
{
  const AusRecording *recording = self->examination->recordings[self->position - 1];
  AusPlot plot;

  aus_label_show_findings (self->findings, self->examination, self->position);
  gtk_widget_set_visible (GTK_WIDGET (self->plot), recording != NULL);
  /* A position with a recording has this beside its marks. */
  aus_air_entry_choice_show (self->air_entry, self->examination->session,
                             recording == NULL ? self->position : 0);
  if (recording == NULL)
    return;

  plot = aus_plot_of_position (self->examination, self->position);
  aus_plot_view_show (self->plot, &plot);
}
