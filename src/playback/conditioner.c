/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "playback/conditioner.h"

#include <math.h>

#include "dsp/statistics.h"

#define TARGET_RMS 0.1
/* More would turn an input's own hiss into a roar. */
#define MAX_GAIN 1000.0
#define LEVEL_SECONDS 4.0
#define BLOCK_SECONDS 0.1
#define RELEASE_SECONDS 0.08

void
aus_conditioner_init (AusConditioner *self, AusChestPiece filter, double rate_hz)
{
  /* Even unfiltered, an offset must not reach a loudspeaker. */
  static const double corners_hz[][2] = { { 15, G_MAXDOUBLE }, { 20, 220 }, { 100, 1000 } };

  *self = (AusConditioner){ .rate_hz = rate_hz, .limiter_gain = 1 };
  aus_filter_init_high_pass (&self->high_pass, rate_hz, corners_hz[filter][0]);
  aus_filter_init_low_pass (&self->low_pass, rate_hz, MIN (corners_hz[filter][1], 0.49 * rate_hz));
}

static void
apply_filters (AusConditioner *self, float *samples, gsize n_samples)
{
  aus_filter_process (&self->high_pass, samples, samples, n_samples);
  aus_filter_process (&self->low_pass, samples, samples, n_samples);
}

static float
amplify (AusConditioner *self, float sample)
{
  double loud = sample * MIN (TARGET_RMS / sqrt (self->mean_square + 1e-30), MAX_GAIN);

  self->limiter_gain += (1 - self->limiter_gain) / (RELEASE_SECONDS * self->rate_hz);
  if (fabs (loud) * self->limiter_gain > AUS_CONDITIONER_CEILING)
    self->limiter_gain = AUS_CONDITIONER_CEILING / fabs (loud);

  return (float) (loud * self->limiter_gain);
}

void
aus_conditioner_process (AusConditioner *self, float *samples, gsize n_samples)
{
  apply_filters (self, samples, n_samples);

  for (gsize i = 0; i < n_samples; i++)
    {
      self->seconds = MIN (self->seconds + 1 / self->rate_hz, LEVEL_SECONDS);
      self->mean_square +=
          ((double) samples[i] * samples[i] - self->mean_square) / (self->seconds * self->rate_hz);
      samples[i] = amplify (self, samples[i]);
    }
}

void
aus_conditioner_process_whole (AusChestPiece filter, double rate_hz, float *samples,
                               gsize n_samples)
{
  gsize block = MIN ((gsize) (BLOCK_SECONDS * rate_hz), n_samples);
  g_autofree float *levels = NULL;
  AusConditioner conditioner;

  g_return_if_fail (n_samples > 0);

  aus_conditioner_init (&conditioner, filter, rate_hz);
  apply_filters (&conditioner, samples, n_samples);

  /* The level of the breaths, which a mean would lose to one knock. */
  levels = g_new (float, n_samples / block);
  for (gsize i = 0; i < n_samples / block; i++)
    levels[i] = aus_dot (samples + i * block, samples + i * block, block) / (float) block;
  conditioner.mean_square = aus_quantile (levels, n_samples / block, 0.75);

  for (gsize i = 0; i < n_samples; i++)
    samples[i] = amplify (&conditioner, samples[i]);
}
