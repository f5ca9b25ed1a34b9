/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "session/player.h"

#include <glib/gi18n.h>
#include <math.h>

#include "dsp/filter.h"
#include "dsp/resampler.h"
#include "input/sound-card.h"
#include "library/audio.h"

#define BLOCK_SECONDS 0.02
#define RUMBLE_HZ 40

/* Lung sounds are recorded far below full scale, and would be inaudible as they are. */
#define TARGET_RMS 0.1
#define MAX_GAIN 300.0

struct _AusPlayer
{
  GObject parent_instance;

  AusLibrary *library;
  gint64 recording_id;
  double rate_hz;
  double from_seconds;
  int position_ms; /* atomic */
};

G_DEFINE_FINAL_TYPE (AusPlayer, aus_player, G_TYPE_OBJECT)

static void
make_audible (float *samples, gsize n_samples, double rate_hz)
{
  double energy = 1e-30;
  AusFilter filter;
  float gain;

  aus_filter_init_high_pass (&filter, rate_hz, RUMBLE_HZ);
  aus_filter_process (&filter, samples, samples, n_samples);

  for (gsize i = 0; i < n_samples; i++)
    energy += samples[i] * samples[i];
  gain = (float) MIN (TARGET_RMS / sqrt (energy / (double) n_samples), MAX_GAIN);

  /* Knocks are rounded off, not clipped. */
  for (gsize i = 0; i < n_samples; i++)
    samples[i] = tanhf (gain * samples[i]);
}

static gboolean
write_block (AusStream *stream, const float *samples, gsize n_samples, GError **error)
{
  g_autofree float *frames = g_new (float, n_samples * stream->n_channels);
  PaError status;

  for (gsize i = 0; i < n_samples * stream->n_channels; i++)
    frames[i] = samples[i / stream->n_channels];

  status = n_samples > 0 ? Pa_WriteStream (stream->stream, frames, n_samples) : paNoError;
  if (status == paNoError || status == paOutputUnderflowed)
    return TRUE;

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED,
               _("The sound cannot be played: %s"), Pa_GetErrorText (status));

  return FALSE;
}

static gboolean
play (AusPlayer *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray) audio = aus_audio_load (self->library, self->recording_id, error);
  g_autoptr (AusStream) stream =
      audio != NULL ? aus_stream_open (AUS_STREAM_OUTPUT, NULL, NULL, NULL, error) : NULL;
  g_autoptr (AusResampler) resampler = NULL;
  gsize block = (gsize) (BLOCK_SECONDS * self->rate_hz);
  gsize n_written = 0;
  const float *converted;
  gsize n_converted;
  float *samples;
  double latency;

  if (stream == NULL)
    return FALSE;

  samples = (float *) (gpointer) audio->data;
  make_audible (samples, audio->len, self->rate_hz);
  resampler = aus_resampler_new (self->rate_hz, stream->rate_hz);
  latency = Pa_GetStreamInfo (stream->stream)->outputLatency;

  if (!aus_stream_start (stream, error))
    return FALSE;

  for (gsize next = (gsize) (self->from_seconds * self->rate_hz); next < audio->len; next += block)
    {
      double heard;

      converted = aus_resampler_process (resampler, samples + next, MIN (block, audio->len - next),
                                         &n_converted);
      if (g_cancellable_is_cancelled (cancellable))
        return TRUE;
      if (!write_block (stream, converted, n_converted, error))
        return FALSE;

      n_written += n_converted;
      heard = MAX ((double) n_written / stream->rate_hz - latency, 0);
      g_atomic_int_set (&self->position_ms, (int) ((self->from_seconds + heard) * 1000));
    }

  converted = aus_resampler_finish (resampler, &n_converted);

  return write_block (stream, converted, n_converted, error);
}

static void
play_thread (GTask *task, gpointer object, gpointer task_data, GCancellable *cancellable)
{
  GError *error = NULL;

  if (play (object, cancellable, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
aus_player_finalize (GObject *object)
{
  g_object_unref (AUS_PLAYER (object)->library);

  G_OBJECT_CLASS (aus_player_parent_class)->finalize (object);
}

static void
aus_player_class_init (AusPlayerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = aus_player_finalize;
}

static void
aus_player_init (AusPlayer *self)
{
}

AusPlayer *
aus_player_new (AusLibrary *library, const AusRecording *recording, double from_seconds)
{
  AusPlayer *self;

  g_return_val_if_fail (AUS_IS_LIBRARY (library), NULL);
  g_return_val_if_fail (from_seconds >= 0, NULL);

  self = g_object_new (AUS_TYPE_PLAYER, NULL);
  self->library = g_object_ref (library);
  self->recording_id = recording->id;
  self->rate_hz = recording->rate_hz;
  self->from_seconds = from_seconds;
  self->position_ms = (int) (from_seconds * 1000);

  return self;
}

void
aus_player_play_async (AusPlayer *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                       gpointer user_data)
{
  g_autoptr (GTask) task = NULL;

  g_return_if_fail (AUS_IS_PLAYER (self));

  task = g_task_new (self, cancellable, callback, user_data);
  g_task_set_check_cancellable (task, FALSE);
  g_task_run_in_thread (task, play_thread);
}

gboolean
aus_player_play_finish (AusPlayer *self, GAsyncResult *result, GError **error)
{
  g_return_val_if_fail (g_task_is_valid (result, self), FALSE);

  return g_task_propagate_boolean (G_TASK (result), error);
}

double
aus_player_get_position (AusPlayer *self)
{
  g_return_val_if_fail (AUS_IS_PLAYER (self), 0);

  return g_atomic_int_get (&self->position_ms) / 1000.0;
}
