/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "playback/siren.h"

#include <math.h>

#include "playback/speaker.h"

#define HEIGHT 0.7
#define RAMP_SECONDS 0.02
#define BLOCK_SAMPLES 800
/* The output is closed between calls. PortAudio sees a microphone that has been plugged in again
 * only while no stream is open. */
#define PAUSE_US (1500 * G_TIME_SPAN_MILLISECOND)

struct _AusSiren
{
  GThread *thread;
  GAsyncQueue *nudges;
  int call;    /* atomic */
  int failed;  /* atomic */
  int stopped; /* atomic */
};

GArray *
aus_siren_render (AusSirenCall call)
{
  static const double fault_hz[] = { 660, 523 };
  static const double coughs_hz[] = { 784, 988, 1175, 988, 1175 };
  const double *hz = call == AUS_SIREN_FAULT ? fault_hz : coughs_hz;
  gsize n_notes = call == AUS_SIREN_FAULT ? G_N_ELEMENTS (fault_hz) : G_N_ELEMENTS (coughs_hz);
  double period = call == AUS_SIREN_FAULT ? 0.6 : 0.28;
  GArray *sound = g_array_new (FALSE, FALSE, sizeof (float));

  for (gsize note = 0; note < n_notes; note++)
    for (guint i = 0; i < (guint) (period * AUS_SIREN_RATE_HZ); i++)
      {
        double time = (double) i / AUS_SIREN_RATE_HZ;
        double gain = CLAMP (MIN (time, 0.7 * period - time) / RAMP_SECONDS, 0, 1);
        double phase = 2 * G_PI * hz[note] * time;
        float sample = (float) (HEIGHT * gain * (sin (phase) + 0.3 * sin (2 * phase)));

        g_array_append_val (sound, sample);
      }

  return sound;
}

static gboolean
sound_call (AusSiren *self, AusSirenCall call)
{
  g_autoptr (GArray) sound = aus_siren_render (call);
  g_autoptr (AusSpeaker) speaker = aus_speaker_open (AUS_SIREN_RATE_HZ, NULL);

  for (guint done = 0;
       speaker != NULL && done < sound->len && g_atomic_int_get (&self->call) == (int) call;
       done += BLOCK_SAMPLES)
    if (!aus_speaker_write (speaker, &g_array_index (sound, float, done),
                            MIN (sound->len - done, BLOCK_SAMPLES), NULL))
      return FALSE;

  return speaker != NULL;
}

static gpointer
run (gpointer data)
{
  AusSiren *self = data;

  while (!g_atomic_int_get (&self->stopped))
    {
      AusSirenCall call = g_atomic_int_get (&self->call);

      if (call != AUS_SIREN_SILENT)
        g_atomic_int_set (&self->failed, !sound_call (self, call));
      g_async_queue_timeout_pop (self->nudges, PAUSE_US);
    }

  return NULL;
}

AusSiren *
aus_siren_new (void)
{
  AusSiren *self = g_new0 (AusSiren, 1);

  self->nudges = g_async_queue_new ();
  self->thread = g_thread_new ("siren", run, self);

  return self;
}

void
aus_siren_free (AusSiren *self)
{
  g_atomic_int_set (&self->stopped, TRUE);
  g_atomic_int_set (&self->call, AUS_SIREN_SILENT);
  g_async_queue_push (self->nudges, self);
  g_thread_join (self->thread);
  g_async_queue_unref (self->nudges);
  g_free (self);
}

void
aus_siren_set (AusSiren *self, AusSirenCall call)
{
  if (g_atomic_int_exchange (&self->call, (int) call) != (int) call)
    g_async_queue_push (self->nudges, self);
}

gboolean
aus_siren_has_failed (AusSiren *self)
{
  return g_atomic_int_get (&self->failed);
}
