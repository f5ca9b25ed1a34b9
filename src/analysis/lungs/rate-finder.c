/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/lungs/rate-finder.h"

#include <complex.h>
#include <glib/gi18n.h>
#include <string.h>

#include "analysis/lungs/model.h"
#include "dsp/spectrum.h"
#include "dsp/statistics.h"
#include "dsp/wide-loops.h"

/* These follow src/train/rates/network.py. */
#define CYCLES_PER_WINDOW 6
#define LEVEL_LIMIT 3.f
#define RELATIVE_FLOOR 1e-7f
#define LEAST_SPREAD 0.2f
#define USUAL_MOMENTS 100.0

/* Fed so many at a time, the network's layers stay in the processor's cache. */
#define BLOCK_STEPS 72

/* From half a candidate's rate to half, once, twice and three times it. */
static const guint harmonic_bins[AUS_N_RATE_HARMONICS] = { 0, 24, 48, 62 };

/* The curves of a stretch. They lie side by side, so that one loop works on them all. */
typedef struct
{
  float (*values)[AUS_N_RATE_CURVES];
  guint length;
  guint n_filled;
} Curves;

static gboolean
read_head (AusRateFinder *self, GError **error)
{
  gsize length = 0;
  g_autofree double *numbers =
      g_key_file_get_double_list (self->files.settings, "rate", "head", &length, NULL);

  if (length != sizeof self->head / sizeof (float))
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                   _ ("The head of a rate network must have %d numbers"),
                   AUS_N_RATE_HARMONICS * AUS_N_RATE_CURVES);
      return FALSE;
    }

  for (gsize i = 0; i < length; i++)
    self->head[i / AUS_N_RATE_CURVES][i % AUS_N_RATE_CURVES] = (float) numbers[i];

  return TRUE;
}

gboolean
aus_rate_finder_load (AusRateFinder *self, const AusRhythm *rhythm, const char *stem,
                      GError **error)
{
  static const AusShape inputs[AUS_N_BRANCHES] = { { 1, AUS_N_RHYTHM_BANDS },
                                                   { 1, AUS_N_RHYTHM_BANDS } };
  g_autofree char *own_stem = stem != NULL ? g_strconcat (stem, "-", rhythm->name, NULL) : NULL;
  g_autofree char *weights = stem != NULL ? g_strconcat (own_stem, ".weights", NULL) : NULL;
  GError *fault = NULL;

  if (weights != NULL && !g_file_test (weights, G_FILE_TEST_EXISTS))
    g_clear_pointer (&own_stem, g_free);

  self->rhythm = rhythm;
  if (aus_model_files_load (&self->files, rhythm->name, own_stem, inputs, AUS_N_RATE_CURVES,
                            &fault))
    read_head (self, &fault);
  self->least_confidence = aus_model_files_get (&self->files, "rate", "confidence", &fault);

  if (fault != NULL)
    g_propagate_error (error, fault);

  return fault == NULL;
}

static void
take_logarithms (const float *powers, float *levels, guint n_steps)
{
  for (gsize first = 0; first < (gsize) n_steps * AUS_N_RHYTHM_BANDS; first += AUS_N_RHYTHM_BANDS)
    {
      float total = 0;

      for (guint band = 0; band < AUS_N_RHYTHM_BANDS; band++)
        total += powers[first + band];
      for (guint band = 0; band < AUS_N_RHYTHM_BANDS; band++)
        levels[first + band] = powers[first + band] + RELATIVE_FLOOR * total + 1e-30f;
    }

  aus_log2_in_place (levels, (gsize) n_steps * AUS_N_RHYTHM_BANDS);
}

/* Takes one band's levels against their median, in units of their spread. */
static void
standardise (float *levels, guint n_steps)
{
  g_autofree float *scratch = g_new (float, n_steps);
  float median, spread;

  for (gsize i = 0; i < n_steps; i++)
    scratch[i] = levels[i * AUS_N_RHYTHM_BANDS];
  median = aus_quantile (scratch, n_steps, 0.5);

  for (gsize i = 0; i < n_steps; i++)
    scratch[i] = fabsf (scratch[i] - median);
  spread = 2 * aus_quantile (scratch, n_steps, 0.5) + LEAST_SPREAD;

  for (gsize i = 0; i < n_steps; i++)
    {
      float level = (levels[i * AUS_N_RHYTHM_BANDS] - median) / spread;

      levels[i * AUS_N_RHYTHM_BANDS] = CLAMP (level, -LEVEL_LIMIT, LEVEL_LIMIT);
    }
}

static void
moment_cb (const float *outputs, gpointer user_data)
{
  Curves *curves = user_data;

  /* Weights from elsewhere may answer more often than the rhythm's stride says. */
  if (curves->n_filled == curves->length)
    return;

  memcpy (curves->values[curves->n_filled], outputs, sizeof *curves->values);
  curves->n_filled++;
}

static void
remove_means (Curves *curves)
{
  float sums[AUS_N_RATE_CURVES] = { 0 };

  for (guint i = 0; i < curves->length; i++)
    for (guint curve = 0; curve < AUS_N_RATE_CURVES; curve++)
      sums[curve] += curves->values[i][curve];
  for (guint i = 0; i < curves->length; i++)
    for (guint curve = 0; curve < AUS_N_RATE_CURVES; curve++)
      curves->values[i][curve] -= sums[curve] / (float) curves->length;
}

/* The second branch takes maxima, and is to see the running minimum. */
static void
feed_block (AusInference *inference, float *levels, guint n_steps)
{
  aus_inference_feed (inference, 0, levels, n_steps);
  for (gsize i = 0; i < (gsize) n_steps * AUS_N_RHYTHM_BANDS; i++)
    levels[i] = -levels[i];
  aus_inference_feed (inference, 1, levels, n_steps);
  aus_inference_run (inference);
}

static void
draw_curves (const AusRateFinder *self, const float *powers, Curves *curves)
{
  guint n_steps = curves->length * self->rhythm->stride;
  g_autofree float *levels = g_new0 (float, (gsize) n_steps *AUS_N_RHYTHM_BANDS);
  g_autoptr (AusInference) inference =
      aus_inference_new (self->files.network, aus_inference_list_kernels ()[0], moment_cb, curves);

  take_logarithms (powers, levels, n_steps);
  for (guint band = 0; band < AUS_N_RHYTHM_BANDS; band++)
    standardise (levels + band, n_steps);

  for (guint done = 0; done < n_steps; done += BLOCK_STEPS)
    feed_block (inference, levels + (gsize) done * AUS_N_RHYTHM_BANDS,
                MIN (n_steps - done, BLOCK_STEPS));
  aus_inference_finish (inference);

  remove_means (curves);
}

/* A cosine and a sine under half a sine wave whose sum is 1. Both turn step by step, which is
 * several times faster than asking for each. */
static void
make_waves (double cycles_per_moment, guint length, float *cosine, float *sine)
{
  double complex wave_turn = cexp (2 * G_PI * I * cycles_per_moment);
  double complex window_turn = cexp (G_PI * I / length);
  double complex window = cexp (G_PI_2 * I / length);
  double complex wave = cimag (window);

  for (guint i = 0; i < length; i++)
    {
      cosine[i] = (float) (cimag (window) * creal (wave));
      sine[i] = (float) (cimag (window) * cimag (wave));
      wave *= wave_turn;
      window *= window_turn;
    }
}

/* Adds each curve's power at the waves' rate, in the window that starts at a moment. */
static void
add_powers (const Curves *curves, guint start, guint length, const float *cosine, const float *sine,
            float powers[AUS_N_RATE_CURVES])
{
  float real[AUS_N_RATE_CURVES] = { 0 };
  float imaginary[AUS_N_RATE_CURVES] = { 0 };

  for (gsize i = 0; i < length; i++)
#pragma GCC unroll 2
    for (gsize curve = 0; curve < AUS_N_RATE_CURVES; curve++)
      {
        real[curve] += cosine[i] * curves->values[start + i][curve];
        imaginary[curve] += sine[i] * curves->values[start + i][curve];
      }

  for (gsize curve = 0; curve < AUS_N_RATE_CURVES; curve++)
    powers[curve] += real[curve] * real[curve] + imaginary[curve] * imaginary[curve];
}

/* How strongly each curve swings at a rate. Windows of a few cycles let the rate wander. */
static void
measure_swings (const Curves *curves, double cycles_per_moment, float swings[AUS_N_RATE_CURVES])
{
  guint length = MIN (curves->length, (guint) (CYCLES_PER_WINDOW / cycles_per_moment));
  guint slack = curves->length - length;
  guint n_hops = (2 * slack + length - 1) / length;
  g_autofree float *cosine = g_new (float, length);
  g_autofree float *sine = g_new (float, length);
  float powers[AUS_N_RATE_CURVES] = { 0 };

  make_waves (cycles_per_moment, length, cosine, sine);
  for (guint hop = 0; hop <= n_hops; hop++)
    add_powers (curves, hop * slack / MAX (n_hops, 1), length, cosine, sine, powers);

  for (gsize curve = 0; curve < AUS_N_RATE_CURVES; curve++)
    swings[curve] = sqrtf (powers[curve] / (float) (n_hops + 1) + 1e-6f);
}

static void
weigh_candidates (const AusRateFinder *self, const Curves *curves, float *logits)
{
  const AusRhythm *rhythm = self->rhythm;
  guint n_bins = rhythm->n_candidates + harmonic_bins[AUS_N_RATE_HARMONICS - 1];
  g_autofree float *swings = g_new0 (float, (gsize) n_bins *AUS_N_RATE_CURVES);
  /* Evidence grows with the length of the sound. */
  float gain = (float) sqrt (curves->length / USUAL_MOMENTS);

  for (gsize bin = 0; bin < n_bins; bin++)
    {
      double per_second = aus_rhythm_get_rate (rhythm, (double) bin) / 2 / 60;

      measure_swings (curves, per_second * AUS_STEP_SECONDS * rhythm->stride,
                      swings + bin * AUS_N_RATE_CURVES);
    }

  for (gsize i = 0; i < rhythm->n_candidates; i++)
    for (guint harmonic = 0; harmonic < AUS_N_RATE_HARMONICS; harmonic++)
      logits[i] += gain * aus_dot (self->head[harmonic],
                                   swings + (i + harmonic_bins[harmonic]) * AUS_N_RATE_CURVES,
                                   AUS_N_RATE_CURVES);
}

AUS_WIDE_LOOPS AusRate
aus_rate_finder_find (const AusRateFinder *self, const float *powers, guint n_steps, float *chances)
{
  guint n_moments = n_steps / self->rhythm->stride;
  g_autofree float *values = g_new0 (float, (gsize) n_moments *AUS_N_RATE_CURVES);
  Curves curves = { (gpointer) values, n_moments };

  memset (chances, 0, self->rhythm->n_candidates * sizeof (float));
  if (n_moments > 0)
    {
      draw_curves (self, powers, &curves);
      weigh_candidates (self, &curves, chances);
    }

  aus_rhythm_normalise (self->rhythm, chances);

  return aus_rhythm_pick (self->rhythm, chances);
}
