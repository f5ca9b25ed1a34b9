/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/playback.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/messages.h"
#include "session/player.h"

struct _AusPlayback
{
  GObject parent_instance;

  AusLibrary *library;

  /* What should be heard. */
  AusPlayer *player;
  AusRecordingCard *card;
  guint tick_id;

  /* Set while any player holds the output, which opens only once. */
  GCancellable *cancellable;

  gint64 recording_id;
  double paused_seconds;
};

G_DEFINE_FINAL_TYPE (AusPlayback, aus_playback, G_TYPE_OBJECT)

static void play_when_free (AusPlayback *self);

static gboolean
tick_cb (GtkWidget *card, GdkFrameClock *clock, gpointer user_data)
{
  aus_recording_card_set_playhead (AUS_RECORDING_CARD (card), aus_player_get_position (user_data));

  return G_SOURCE_CONTINUE;
}

static void
played_cb (GObject *object, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (AusPlayback) self = user_data;
  g_autoptr (GError) error = NULL;

  g_clear_object (&self->cancellable);
  aus_player_play_finish (AUS_PLAYER (object), result, &error);

  if (AUS_PLAYER (object) == self->player)
    {
      if (error != NULL)
        aus_show_error (self->card, _("The Recording Cannot Be Played"), error->message);
      aus_playback_stop (self);
    }

  play_when_free (self);
}

static void
play_when_free (AusPlayback *self)
{
  if (self->player == NULL || self->cancellable != NULL)
    return;

  self->cancellable = g_cancellable_new ();
  aus_player_play_async (self->player, self->cancellable, played_cb, g_object_ref (self));
}

static void
aus_playback_finalize (GObject *object)
{
  g_object_unref (AUS_PLAYBACK (object)->library);

  G_OBJECT_CLASS (aus_playback_parent_class)->finalize (object);
}

static void
aus_playback_class_init (AusPlaybackClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = aus_playback_finalize;
}

static void
aus_playback_init (AusPlayback *self)
{
}

AusPlayback *
aus_playback_new (AusLibrary *library)
{
  AusPlayback *self = g_object_new (AUS_TYPE_PLAYBACK, NULL);

  self->library = g_object_ref (library);

  return self;
}

void
aus_playback_start (AusPlayback *self, AusRecordingCard *card, const AusRecording *recording,
                    double from_seconds)
{
  g_return_if_fail (AUS_IS_PLAYBACK (self));

  aus_playback_stop (self);
  self->recording_id = recording->id;
  self->player = aus_player_new (self->library, recording, from_seconds);
  self->card = g_object_ref (card);
  self->tick_id = gtk_widget_add_tick_callback (GTK_WIDGET (card), tick_cb, self->player, NULL);
  play_when_free (self);
}

void
aus_playback_toggle (AusPlayback *self, AusRecordingCard *card, const AusRecording *recording)
{
  g_return_if_fail (AUS_IS_PLAYBACK (self));

  if (self->card == card)
    {
      double position = aus_player_get_position (self->player);

      aus_playback_stop (self);
      self->paused_seconds = position;
    }
  else
    aus_playback_start (self, card, recording,
                        recording->id == self->recording_id ? self->paused_seconds : 0);
}

void
aus_playback_stop (AusPlayback *self)
{
  g_return_if_fail (AUS_IS_PLAYBACK (self));

  if (self->card != NULL)
    {
      gtk_widget_remove_tick_callback (GTK_WIDGET (self->card), self->tick_id);
      aus_recording_card_set_playhead (self->card, NAN);
    }

  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->card);
  g_clear_object (&self->player);
  self->paused_seconds = 0;
}
