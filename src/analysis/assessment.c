/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/assessment.h"

#include <math.h>

#include "analysis/lungs/rhythm.h"
#include "chest/protocol.h"
#include "dsp/statistics.h"

#define RATE_TOLERANCE 0.2

/* The median, where there are enough rates and most of them agree with it. */
static double
agree_on_rate (float *rates, guint n_rates, guint n_needed)
{
  guint n_agreeing = 0;
  float median;

  if (n_rates < n_needed)
    return NAN;

  median = (aus_quantile (rates, n_rates, 0.49) + aus_quantile (rates, n_rates, 0.51)) / 2;
  for (guint i = 0; i < n_rates; i++)
    n_agreeing += fabsf (rates[i] - median) <= RATE_TOLERANCE * median;

  return 2 * n_agreeing > n_rates ? median : NAN;
}

static double
pool_breathing (AusMethod method, const AusAnalyses *positions, guint n_positions)
{
  GBytes *evidence[AUS_MAX_SITES] = { NULL };
  float rates[AUS_MAX_SITES];
  guint n_usable = 0;
  guint n_rates = 0;
  gboolean all_have_evidence = TRUE;

  for (guint i = 0; i < n_positions; i++)
    {
      const AusAnalysis *analysis = positions[i].by_method[method];

      /* The clinician vouches for the sounds of an overruled take, not for the machine's count. */
      if (!aus_analysis_is_usable (analysis) || analysis->quality.overruled != 0)
        continue;

      evidence[n_usable++] = analysis->breath_evidence;
      all_have_evidence &= analysis->breath_evidence != NULL;
      if (analysis->breathing_rate > 0)
        rates[n_rates++] = (float) analysis->breathing_rate;
    }

  /* Analyses by older versions have only their rates. One alone may have counted half breaths. */
  if (!all_have_evidence)
    return agree_on_rate (rates, n_rates, 2);

  return aus_rhythm_pool_breaths (evidence, n_usable);
}

/* A heart can be clear where the breathing is not, so unusable positions have their say. */
static double
pool_heart (AusMethod method, const AusAnalyses *positions, guint n_positions)
{
  float rates[AUS_MAX_SITES];
  guint n_rates = 0;

  for (guint i = 0; i < n_positions; i++)
    if (positions[i].by_method[method]->heart_rate > 0)
      rates[n_rates++] = (float) positions[i].by_method[method]->heart_rate;

  return agree_on_rate (rates, n_rates, 1);
}

AusScores
aus_assess (AusMethod method, const AusSiteAnalyses *sites, guint n_sites)
{
  AusScores scores = aus_scores_compute (method, sites, n_sites);
  AusAnalyses lungs[AUS_MAX_SITES];
  guint n_lungs = 0;

  for (guint i = 0; i < n_sites; i++)
    if (aus_site_analyses_are_of_lung (&sites[i]))
      lungs[n_lungs++] = sites[i].analyses;

  scores.breathing_rate = pool_breathing (method, lungs, n_lungs);
  scores.heart_rate = pool_heart (method, lungs, n_lungs);

  return scores;
}
