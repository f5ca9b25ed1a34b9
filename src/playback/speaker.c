/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "playback/speaker.h"

#include <glib/gi18n.h>

#include "dsp/resampler.h"
#include "input/devices/sound-card.h"

struct _AusSpeaker
{
  AusStream *stream;
  AusResampler *resampler;
};

AusSpeaker *
aus_speaker_open (double rate_hz, GError **error)
{
  g_autoptr (AusStream) stream = aus_stream_open (AUS_STREAM_OUTPUT, NULL, NULL, NULL, error);
  AusSpeaker *self;

  if (stream == NULL || !aus_stream_start (stream, error))
    return NULL;

  self = g_new0 (AusSpeaker, 1);
  self->resampler = aus_resampler_new (rate_hz, stream->rate_hz);
  self->stream = g_steal_pointer (&stream);

  return self;
}

void
aus_speaker_close (AusSpeaker *self)
{
  aus_stream_close (self->stream);
  aus_resampler_free (self->resampler);
  g_free (self);
}

static gboolean
write_converted (AusSpeaker *self, const float *samples, gsize n_samples, GError **error)
{
  guint n_channels = self->stream->n_channels;
  g_autofree float *frames = g_new (float, n_samples *n_channels);
  PaError status;

  for (gsize i = 0; i < n_samples * n_channels; i++)
    frames[i] = samples[i / n_channels];

  status = n_samples > 0 ? Pa_WriteStream (self->stream->stream, frames, n_samples) : paNoError;
  if (status == paNoError || status == paOutputUnderflowed)
    return TRUE;

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("The sound cannot be played: %s"),
               Pa_GetErrorText (status));

  return FALSE;
}

gboolean
aus_speaker_write (AusSpeaker *self, const float *samples, gsize n_samples, GError **error)
{
  gsize n_converted;
  const float *converted =
      aus_resampler_process (self->resampler, samples, n_samples, &n_converted);

  return write_converted (self, converted, n_converted, error);
}

gboolean
aus_speaker_drain (AusSpeaker *self, GError **error)
{
  gsize n_converted;
  const float *converted = aus_resampler_finish (self->resampler, &n_converted);

  return write_converted (self, converted, n_converted, error);
}

double
aus_speaker_get_latency (AusSpeaker *self)
{
  return Pa_GetStreamInfo (self->stream->stream)->outputLatency;
}

typedef struct
{
  GArray *sound;
  double rate_hz;
} Clip;

static void
play_thread (GTask *task, gpointer object, gpointer task_data, GCancellable *cancellable)
{
  g_autofree Clip *clip = task_data;
  g_autoptr (GArray) sound = clip->sound;
  GError *error = NULL;
  AusSpeaker *self = aus_speaker_open (clip->rate_hz, &error);

  if (self != NULL &&
      aus_speaker_write (self, (float *) (gpointer) sound->data, sound->len, &error))
    aus_speaker_drain (self, &error);
  g_clear_pointer (&self, aus_speaker_close);

  if (error == NULL)
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

void
aus_speaker_play_async (GArray *sound, double rate_hz, GAsyncReadyCallback callback,
                        gpointer user_data)
{
  g_autoptr (GTask) task = g_task_new (NULL, NULL, callback, user_data);
  Clip clip = { g_array_ref (sound), rate_hz };

  g_task_set_task_data (task, g_memdup2 (&clip, sizeof clip), NULL);
  g_task_run_in_thread (task, play_thread);
}

gboolean
aus_speaker_play_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_boolean (G_TASK (result), error);
}
