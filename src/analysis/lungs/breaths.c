/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/lungs/breaths.h"

#include "analysis/lungs/model.h"
#include "dsp/statistics.h"

#define N_BANDS (AUS_N_AIRFLOW_SIGNS - 1)

/* Heartbeats, crackles and knocks are shorter than half of this. */
#define MEDIAN_STEPS 7
/* Slower changes are the chest piece settling, not breathing. */
#define TREND_SECONDS 6.0

/* How far one breath may be longer or shorter than the rest. */
#define UNEVENNESS 0.3

#define MIN_REPETITIONS 4

void
aus_breaths_describe_step (const float *logits, const float *frames,
                           float signs[AUS_N_AIRFLOW_SIGNS])
{
  /* Narrow bands: about 150, 280, 450 and 800 Hz. */
  static const guint edges[N_BANDS + 1] = { 5, 13, 24, 37 };

  for (guint i = 0; i < N_BANDS; i++)
    {
      float sum = 0;

      for (guint band = edges[i]; band < edges[i + 1]; band++)
        sum += frames[2 * band] + frames[AUS_FRAME_SIZE + 2 * band];
      signs[i] = sum / (float) (2 * (edges[i + 1] - edges[i]));
    }

  signs[N_BANDS] = aus_logistic (logits[AUS_OUTPUT_BREATH]);
}

/* Each value becomes the mean of those within reach. */
static void
smooth (const float *values, float *result, int n, int reach)
{
  double sum = 0;
  int low = 0;
  int high = 0;

  for (int i = 0; i < n; i++)
    {
      for (; high < MIN (i + reach + 1, n); high++)
        sum += values[high];
      for (; low < i - reach; low++)
        sum -= values[low];
      result[i] = (float) (sum / (high - low));
    }
}

/* One sign over time, as a running median of so many steps. */
static void
follow_sign (const float *signs, guint sign, int median_steps, float *curve, int n)
{
  for (int i = 0; i < n; i++)
    {
      float near[MEDIAN_STEPS];

      for (int k = 0; k < median_steps; k++)
        near[k] = signs[CLAMP (i + k - median_steps / 2, 0, n - 1) * AUS_N_AIRFLOW_SIGNS + sign];
      curve[i] = aus_median_of_few (near, (gsize) median_steps);
    }
}

/* Takes a curve's trend off, gives it a spread of 1, and cuts its outliers. */
static void
clean_curve (float *curve, int n)
{
  g_autofree float *trend = g_new0 (float, n);
  float spread;

  smooth (curve, trend, n, (int) (TREND_SECONDS / AUS_STEP_SECONDS / 2));
  for (int i = 0; i < n; i++)
    curve[i] -= trend[i];

  spread = sqrtf (aus_dot (curve, curve, (gsize) n) / (float) n) + 1e-6f;
  for (int i = 0; i < n; i++)
    curve[i] = CLAMP (curve[i] / spread, -1.5f, 1.5f);
}

static guint
get_period_steps (AusRate rate)
{
  return (guint) lround (60 / rate.per_minute / AUS_STEP_SECONDS);
}

double
aus_breaths_measure_repetition (const float *signs, guint n_steps, AusRate rate)
{
  g_autofree float *curve = g_new0 (float, n_steps);
  guint period = get_period_steps (rate);
  float products[3] = { 0 }; /* A step short of the period, at it, and a step beyond. */
  float energy = 1e-9f;

  if (n_steps < MIN_REPETITIONS * period)
    return 0;

  for (guint band = 0; band < N_BANDS; band++)
    {
      follow_sign (signs, band, 1, curve, (int) n_steps);
      clean_curve (curve, (int) n_steps);
      energy += aus_dot (curve, curve, n_steps) / (float) n_steps;

      for (guint i = 0, lag = period - 1; i < G_N_ELEMENTS (products); i++, lag++)
        products[i] += aus_dot (curve, curve + lag, n_steps - lag) / (float) (n_steps - lag);
    }

  return aus_maximum (products, G_N_ELEMENTS (products)) / energy;
}

static int
find_extreme (const float *curve, int from, int to, float sign)
{
  int best = from;

  for (int i = from; i < to; i++)
    if (sign * curve[i] > sign * curve[best])
      best = i;

  return best;
}

/* Follows the loudest part of each breath, which is the way in, and starts its mark in the lull
 * before. */
static void
mark_breaths (const float *sum, int n, int period, AusFinding breath, GArray *findings)
{
  g_autofree float *broad = g_new0 (float, n);
  g_autofree float *fine = g_new0 (float, n);
  double origin = breath.start;
  int previous = -1;

  smooth (sum, broad, n, period / 6);
  smooth (sum, fine, n, period / 20);

  for (int from = 0, to = period; from < n;)
    {
      int peak = find_extreme (broad, from, MIN (to, n), 1);
      int lull = find_extreme (fine, MAX (peak - period * 2 / 5, 0), peak, -1);

      if (previous > 0)
        {
          breath.start = origin + previous * AUS_STEP_SECONDS;
          breath.end = origin + lull * AUS_STEP_SECONDS;
          g_array_append_val (findings, breath);
        }

      previous = lull;
      from = peak + (int) (period * (1 - UNEVENNESS));
      to = peak + (int) (period * (1 + UNEVENNESS));
    }
}

void
aus_breaths_mark (const float *signs, guint n_steps, double start, AusRate rate, GArray *findings)
{
  g_autofree float *curve = g_new0 (float, n_steps);
  g_autofree float *sum = g_new0 (float, n_steps);
  AusFinding breath = { AUS_KIND_BREATH, .start = start, .confidence = (float) rate.confidence };

  for (guint sign = 0; sign < AUS_N_AIRFLOW_SIGNS; sign++)
    {
      follow_sign (signs, sign, MEDIAN_STEPS, curve, (int) n_steps);
      clean_curve (curve, (int) n_steps);
      for (guint i = 0; i < n_steps; i++)
        sum[i] += curve[i] / AUS_N_AIRFLOW_SIGNS;
    }

  mark_breaths (sum, (int) n_steps, (int) get_period_steps (rate), breath, findings);
}
