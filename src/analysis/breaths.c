/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/breaths.h"

#include "analysis/model.h"
#include "dsp/statistics.h"

#define N_BANDS (AUS_N_AIRFLOW_SIGNS - 1)

#define MIN_PER_MINUTE 8
#define MAX_PER_MINUTE 90
#define MIN_BREATHS 2.5

/* Heartbeats, crackles and knocks are shorter than half of this. */
#define MEDIAN_STEPS 7
/* Slower changes are the chest piece settling, not breathing. */
#define TREND_SECONDS 6.0

/* Chance fits a few long breaths well, so they must fit better. So must a rhythm that is as quick
 * as a heart's. */
#define MIN_FIT 0.22
#define MIN_FIT_TIMES_BREATHS 0.6
#define QUICK_PER_MINUTE 55
#define QUICK_MIN_FIT 0.45

/* A shorter period that fits nearly as well as the best is the real one, of which the best is a
 * multiple. One that fits only fairly may be the breath or half of it, and then nothing is said. */
#define SAME_FIT_SHARE 0.8
#define RIVAL_FIT_SHARE 0.55

/* A breath swells twice at most, in and out. With more, the period spans several uneven breaths. */
#define SWELL_HEIGHT 0.3f
#define MAX_SWELLS_PER_BREATH 2.1

#define UNEVENNESS 0.3

/* A heart repeats itself more exactly than any breathing of the same pace. Each beat is like the
 * next, whereas breaths in and out fit better at twice their spacing. */
#define MIN_BEATS_PER_MINUTE 62
#define MAX_BEATS_PER_MINUTE 190
#define MIN_BEATS 4.0
#define HEARTBEAT_FIT 0.65
#define NEXT_BEAT_SHARE 0.9

guint
aus_fast_breathing_limit (int age_months)
{
  if (age_months < 0 || age_months >= 60)
    return 0;

  return age_months < 2 ? 60 : age_months < 12 ? 50 : 40;
}

void
aus_breaths_describe_step (const float *logits, const float *features,
                           float signs[AUS_N_AIRFLOW_SIGNS])
{
  /* Narrow bands: about 150, 280, 450 and 800 Hz. */
  static const guint edges[N_BANDS + 1] = { 5, 13, 24, 37 };

  for (guint i = 0; i < N_BANDS; i++)
    {
      float sum = 0;

      for (guint band = edges[i]; band < edges[i + 1]; band++)
        sum += features[2 * band] + features[AUS_FRAME_SIZE + 2 * band];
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

/* One sign over time as a running median, without its trend, with a spread of 1, and with its
 * outliers cut. */
static void
clean_sign (const float *signs, guint sign, int median_steps, float *curve, int n)
{
  g_autofree float *trend = g_new0 (float, n);
  float spread;

  for (int i = 0; i < n; i++)
    {
      float near[MEDIAN_STEPS];

      for (int k = 0; k < median_steps; k++)
        near[k] = signs[CLAMP (i + k - median_steps / 2, 0, n - 1) * AUS_N_AIRFLOW_SIGNS + sign];
      curve[i] = aus_median_of_few (near, median_steps);
    }

  smooth (curve, trend, n, (int) (TREND_SECONDS / AUS_STEP_SECONDS / 2));
  for (int i = 0; i < n; i++)
    curve[i] -= trend[i];

  spread = sqrtf (aus_dot (curve, curve, (gsize) n) / (float) n) + 1e-6f;
  for (int i = 0; i < n; i++)
    curve[i] = CLAMP (curve[i] / spread, -1.5f, 1.5f);
}

static float
correlate (const float *curves, guint n, guint lag)
{
  float product = 0;

  for (const float *curve = curves; curve < curves + AUS_N_AIRFLOW_SIGNS * n; curve += n)
    product += aus_dot (curve, curve + lag, n - lag);

  /* Fewer steps overlap at a long lag. Making up for half of that keeps chance from winning there.
   */
  return product * sqrtf ((float) n / (float) (n - lag));
}

static gboolean
is_peak (const float *fits, guint lag)
{
  return fits[lag] > fits[lag - 1] && fits[lag] >= fits[lag + 1];
}

/* In steps, or 0 where it is not clear. */
static guint
find_period (const float *curves, guint n, float *clarity)
{
  guint shortest = (guint) (60 / AUS_STEP_SECONDS / MAX_PER_MINUTE);
  guint longest = (guint) MIN (60 / AUS_STEP_SECONDS / MIN_PER_MINUTE, n / MIN_BREATHS);
  g_autofree float *fits = g_new0 (float, longest + 2);
  float energy = correlate (curves, n, 0) + 1e-9f;
  guint best = 0;

  for (guint lag = shortest - 1; lag <= longest + 1; lag++)
    fits[lag] = correlate (curves, n, lag) / energy;
  for (guint lag = shortest; lag <= longest; lag++)
    if (is_peak (fits, lag) && fits[lag] > fits[best])
      best = lag;

  for (guint lag = shortest; lag < best * 2 / 3; lag++)
    if (is_peak (fits, lag) && fits[lag] > RIVAL_FIT_SHARE * fits[best])
      {
        best = fits[lag] > SAME_FIT_SHARE * fits[best] ? lag : 0;
        break;
      }

  *clarity = MIN (fits[best], 1);
  if (best < 60 / AUS_STEP_SECONDS / QUICK_PER_MINUTE && fits[best] < QUICK_MIN_FIT)
    return 0;

  return fits[best] >= MIN_FIT + MIN_FIT_TIMES_BREATHS * best / n ? best : 0;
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

/* How many times the sound swells from clearly below its mean to clearly above it. */
static guint
count_swells (const float *sum, int n)
{
  gboolean low = FALSE;
  guint n_swells = 0;

  for (int i = 0; i < n; i++)
    {
      n_swells += low && sum[i] > SWELL_HEIGHT;
      low = sum[i] < -SWELL_HEIGHT || (low && sum[i] <= SWELL_HEIGHT);
    }

  return n_swells;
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

double
aus_breaths_find (const float *signs, guint n_steps, double start, GArray *findings)
{
  g_autofree float *curves = g_new0 (float, (gsize) AUS_N_AIRFLOW_SIGNS *n_steps);
  g_autofree float *sum = g_new0 (float, n_steps);
  AusFinding breath = { AUS_KIND_BREATH, .start = start };
  guint period;

  for (guint sign = 0; sign < AUS_N_AIRFLOW_SIGNS; sign++)
    {
      clean_sign (signs, sign, MEDIAN_STEPS, curves + sign * n_steps, (int) n_steps);
      for (guint i = 0; i < n_steps; i++)
        sum[i] += curves[sign * n_steps + i] / AUS_N_AIRFLOW_SIGNS;
    }

  period = find_period (curves, n_steps, &breath.confidence);
  if (period == 0 || count_swells (sum, (int) n_steps) * period > MAX_SWELLS_PER_BREATH * n_steps)
    return NAN;

  mark_breaths (sum, (int) n_steps, (int) period, breath, findings);

  return 60 / (period * AUS_STEP_SECONDS);
}

/* The mean product of the bands' levels with themselves a lag later. */
static float
repeat_levels (const float *curves, guint n, guint lag)
{
  float product = 0;

  for (const float *curve = curves; curve < curves + N_BANDS * n; curve += n)
    product += aus_dot (curve, curve + lag, n - lag);

  return product / (float) (n - lag);
}

gboolean
aus_breaths_hear_only_heart (const float *signs, guint n_steps)
{
  guint shortest = (guint) ceil (60 / AUS_STEP_SECONDS / MAX_BEATS_PER_MINUTE);
  guint longest = (guint) MIN (60 / AUS_STEP_SECONDS / MIN_BEATS_PER_MINUTE, n_steps / MIN_BEATS);
  g_autofree float *curves = g_new0 (float, (gsize) N_BANDS *n_steps);
  g_autofree float *fits = g_new0 (float, 2 * longest + 2);

  if (longest < shortest)
    return FALSE;

  for (guint band = 0; band < N_BANDS; band++)
    clean_sign (signs, band, 1, curves + band * n_steps, (int) n_steps);
  for (guint lag = 0; lag < 2 * longest + 2; lag++)
    fits[lag] = repeat_levels (curves, n_steps, lag);

  for (guint lag = shortest; lag <= longest; lag++)
    {
      float twice = MAX (fits[2 * lag], MAX (fits[2 * lag - 1], fits[2 * lag + 1]));

      if (is_peak (fits, lag) && MIN (fits[lag], twice) > HEARTBEAT_FIT * fits[0] &&
          fits[lag] > NEXT_BEAT_SHARE * twice)
        return TRUE;
    }

  return FALSE;
}
