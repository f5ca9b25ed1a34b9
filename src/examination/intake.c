/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "examination/intake.h"

#include <math.h>

#include "dsp/resampler.h"
#include "library/audio-codec.h"

#define BLOCK_SAMPLES 4096
#define BATCH_SAMPLES (3 * BLOCK_SAMPLES)

struct _AusIntake
{
  AusSource *source;
  AusResampler *resampler;
  gboolean rounds;
  gboolean ended;
  GArray *rounded;
  GArray *batch;
  float block[BLOCK_SAMPLES];
};

double
aus_intake_get_rate (AusSource *source)
{
  return MIN (aus_source_get_info (source)->rate_hz, AUS_INTAKE_MAX_RATE_HZ);
}

AusIntake *
aus_intake_new (AusSource *source)
{
  const AusSourceInfo *info = aus_source_get_info (source);
  AusIntake *self = g_new0 (AusIntake, 1);

  self->source = g_object_ref (source);
  self->resampler = aus_resampler_new (info->rate_hz, aus_intake_get_rate (source));
  self->rounded = g_array_new (FALSE, FALSE, sizeof (float));
  self->batch = g_array_new (FALSE, FALSE, sizeof (float));
  /* Resampling makes digits that the converter never had, and they would double the storage. */
  self->rounds = info->fixed_point && info->rate_hz > AUS_INTAKE_MAX_RATE_HZ;

  return self;
}

void
aus_intake_free (AusIntake *self)
{
  g_array_unref (self->batch);
  g_array_unref (self->rounded);
  aus_resampler_free (self->resampler);
  g_object_unref (self->source);
  g_free (self);
}

gssize
aus_intake_read (AusIntake *self, const float **samples, GError **error)
{
  gsize n_samples = 0;

  while (n_samples == 0 && !self->ended)
    {
      gssize n_read = aus_source_read_sound (self->source, self->block, BLOCK_SAMPLES, error);

      if (n_read < 0)
        return -1;

      self->ended = n_read == 0;
      *samples = self->ended ? aus_resampler_finish (self->resampler, &n_samples)
                             : aus_resampler_process (self->resampler, self->block, (gsize) n_read,
                                                      &n_samples);
    }

  if (self->rounds)
    {
      g_array_set_size (self->rounded, (guint) n_samples);
      for (gsize i = 0; i < n_samples; i++)
        g_array_index (self->rounded, float, i) =
            rintf ((*samples)[i] * AUS_AUDIO_FULL_SCALE) / AUS_AUDIO_FULL_SCALE;
      *samples = (const float *) (gpointer) self->rounded->data;
    }

  return (gssize) n_samples;
}

gssize
aus_intake_read_batch (AusIntake *self, const float **samples, GError **error)
{
  g_array_set_size (self->batch, 0);

  while (self->batch->len < BATCH_SAMPLES && !self->ended)
    {
      gssize n_samples = aus_intake_read (self, samples, error);

      if (n_samples < 0)
        return -1;
      g_array_append_vals (self->batch, *samples, (guint) n_samples);
    }

  *samples = (const float *) (gpointer) self->batch->data;

  return self->batch->len;
}
