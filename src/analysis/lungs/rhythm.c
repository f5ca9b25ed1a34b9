/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/lungs/rhythm.h"

#include <math.h>

#include "dsp/statistics.h"

#define PACKED_STEPS_PER_OCTAVE 8

/* A child's breathing changes from one site to the next by about this many candidates. */
#define DRIFT_BINS 3.0
/* The chance that one recording is plainly wrong. It keeps that one from overruling the rest. */
#define MISTAKE_CHANCE 0.05
#define POOLED_REACH 6
#define LEAST_POOLED_CONFIDENCE 0.85

const AusRhythm aus_rhythm_breaths = { "breaths", 3, 5.5, AUS_RHYTHM_MAX_CANDIDATES, 4 };
const AusRhythm aus_rhythm_beats = { "beats", 1, 42, 60, 2 };

double
aus_rhythm_get_rate (const AusRhythm *self, double index)
{
  return self->lowest_per_minute * exp2 (index / AUS_RHYTHM_BINS_PER_OCTAVE);
}

AusRate
aus_rhythm_pick (const AusRhythm *self, const float *chances)
{
  AusRate best = { NAN, 0 };

  for (guint middle = 0; middle < self->n_candidates; middle++)
    {
      guint end = MIN (middle + self->reach + 1, self->n_candidates);
      double total = 0;
      double moment = 0;

      for (guint i = middle - MIN (middle, self->reach); i < end; i++)
        {
          total += chances[i];
          moment += (double) chances[i] * i;
        }

      if (total > best.confidence)
        best = (AusRate){ aus_rhythm_get_rate (self, moment / total), total };
    }

  return best;
}

void
aus_rhythm_normalise (const AusRhythm *self, float *logits)
{
  float largest = aus_maximum (logits, self->n_candidates);
  float total = 0;

  for (guint i = 0; i < self->n_candidates; i++)
    {
      logits[i] = expf (logits[i] - largest);
      total += logits[i];
    }

  for (guint i = 0; i < self->n_candidates; i++)
    logits[i] /= total;
}

GBytes *
aus_rhythm_pack (const AusRhythm *self, const float *chances)
{
  guint8 packed[AUS_RHYTHM_MAX_CANDIDATES];

  for (guint i = 0; i < self->n_candidates; i++)
    {
      double steps = round (-PACKED_STEPS_PER_OCTAVE * log2 (chances[i] + 1e-20));

      packed[i] = (guint8) CLAMP (steps, 0, G_MAXUINT8);
    }

  return g_bytes_new (packed, self->n_candidates);
}

/* The chance of a candidate for the whole examination, by the word of one recording. */
static double
allow_for_drift (const guint8 *packed, gsize n_candidates, guint candidate)
{
  double chance = 0;

  for (gsize i = 0; i < n_candidates; i++)
    {
      double distance = ((double) i - candidate) / DRIFT_BINS;

      chance += exp (-distance * distance / 2 - G_LN2 * packed[i] / PACKED_STEPS_PER_OCTAVE);
    }

  return chance / (DRIFT_BINS * sqrt (2 * G_PI)) + MISTAKE_CHANCE / AUS_RHYTHM_MAX_CANDIDATES;
}

double
aus_rhythm_pool_breaths (GBytes *const *evidence, guint n_recordings)
{
  AusRhythm pooled = aus_rhythm_breaths;
  float logits[AUS_RHYTHM_MAX_CANDIDATES] = { 0 };
  AusRate rate;

  for (guint recording = 0; recording < n_recordings; recording++)
    {
      gsize size;
      const guint8 *packed = g_bytes_get_data (evidence[recording], &size);

      for (guint i = 0; i < pooled.n_candidates; i++)
        logits[i] += (float) log (allow_for_drift (packed, size, i));
    }

  pooled.reach = POOLED_REACH;
  aus_rhythm_normalise (&pooled, logits);
  rate = aus_rhythm_pick (&pooled, logits);

  return rate.confidence >= LEAST_POOLED_CONFIDENCE ? rate.per_minute : NAN;
}
