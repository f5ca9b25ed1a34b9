/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "playback/live-playback.h"

#include "input/devices/ring.h"
#include "playback/conditioner.h"
#include "playback/speaker.h"

/* A quarter of a second, which is then the most that the sound can fall behind. */
#define RING_SAMPLES 2048
#define POLL_MS 5

struct _AusLivePlayback
{
  GObject parent_instance;

  double rate_hz;
  AusRing *ring;
};

G_DEFINE_FINAL_TYPE (AusLivePlayback, aus_live_playback, G_TYPE_OBJECT)

static void
play_thread (GTask *task, gpointer object, gpointer task_data, GCancellable *cancellable)
{
  AusLivePlayback *self = object;
  GError *error = NULL;
  AusSpeaker *speaker = aus_speaker_open (self->rate_hz, &error);
  float block[RING_SAMPLES];
  AusConditioner conditioner;

  aus_conditioner_init (&conditioner, AUS_CHEST_PIECE_DIAPHRAGM, self->rate_hz);
  /* What came while the output was opening is stale. */
  aus_ring_read (self->ring, block, RING_SAMPLES);

  while (error == NULL && !g_cancellable_is_cancelled (cancellable))
    {
      gsize n_samples = aus_ring_read (self->ring, block, RING_SAMPLES);

      aus_conditioner_process (&conditioner, block, n_samples);
      aus_speaker_write (speaker, block, n_samples, &error);
      g_usleep (POLL_MS * G_TIME_SPAN_MILLISECOND);
    }

  g_clear_pointer (&speaker, aus_speaker_close);

  if (error == NULL)
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
aus_live_playback_finalize (GObject *object)
{
  aus_ring_free (AUS_LIVE_PLAYBACK (object)->ring);

  G_OBJECT_CLASS (aus_live_playback_parent_class)->finalize (object);
}

static void
aus_live_playback_class_init (AusLivePlaybackClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = aus_live_playback_finalize;
}

static void
aus_live_playback_init (AusLivePlayback *self)
{
  self->ring = aus_ring_new (RING_SAMPLES);
}

AusLivePlayback *
aus_live_playback_new (double rate_hz)
{
  AusLivePlayback *self = g_object_new (AUS_TYPE_LIVE_PLAYBACK, NULL);

  self->rate_hz = rate_hz;

  return self;
}

void
aus_live_playback_feed (AusLivePlayback *self, const float *samples, gsize n_samples)
{
  aus_ring_write (self->ring, samples, n_samples);
}

void
aus_live_playback_play_async (AusLivePlayback *self, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (self, cancellable, callback, user_data);

  g_task_set_check_cancellable (task, FALSE);
  g_task_run_in_thread (task, play_thread);
}

gboolean
aus_live_playback_play_finish (AusLivePlayback *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}
