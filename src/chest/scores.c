/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chest/scores.h"

#include <math.h>

#include "chest/protocol.h"

/* The largest values among the children of the published trial. */
#define CLASSIC_ASTHMA_DIVISOR 2.512622372
#define CLASSIC_PNEUMONIA_DIVISOR 0.000852429

/* The amounts at which a position counts as 63% affected. */
#define WHEEZE_SCALE_SHARE 0.08
#define CRACKLE_SCALE_PER_MINUTE 200
/* Pneumonia is often in one lobe, so the worst position carries half of its score. */
#define WORST_POSITION_WEIGHT 0.5

typedef double (*Formula) (const double *ratios, guint n_positions);

typedef struct
{
  double values[AUS_MAX_SITES];
  guint n_values;
} Ratios;

void
aus_analyses_clear (AusAnalyses *self)
{
  for (AusMethod method = 0; method < AUS_N_METHODS; method++)
    g_clear_pointer (&self->by_method[method], aus_analysis_free);
}

static double
mean (const double *values, guint n_values)
{
  double sum = 0;

  for (guint i = 0; i < n_values; i++)
    sum += values[i];

  return sum / n_values;
}

static double
deviation (const double *values, guint n_values)
{
  double centre = mean (values, n_values);
  double squares = 0;

  for (guint i = 0; i < n_values; i++)
    squares += (values[i] - centre) * (values[i] - centre);

  return sqrt (squares / (n_values - 1));
}

double
aus_classic_asthma (const double *wheeze_ratios, guint n_positions)
{
  double amount = mean (wheeze_ratios, n_positions);
  double limit = deviation (wheeze_ratios, n_positions) * CLASSIC_ASTHMA_DIVISOR;

  if (amount <= 0)
    return 0;

  return amount >= limit ? AUS_SCORE_MAX : AUS_SCORE_MAX * amount / limit;
}

double
aus_classic_pneumonia (const double *crackle_ratios, guint n_positions)
{
  double product = mean (crackle_ratios, n_positions) * deviation (crackle_ratios, n_positions);

  return AUS_SCORE_MAX * MIN (product / CLASSIC_PNEUMONIA_DIVISOR, 1);
}

double
aus_headline_asthma (const double *wheeze_ratios, guint n_positions)
{
  double sum = 0;

  for (guint i = 0; i < n_positions; i++)
    sum += 1 - exp (-wheeze_ratios[i] / WHEEZE_SCALE_SHARE);

  return AUS_SCORE_MAX * sum / n_positions;
}

double
aus_headline_pneumonia (const double *crackle_ratios, guint n_positions)
{
  double worst = 0;
  double sum = 0;

  for (guint i = 0; i < n_positions; i++)
    {
      double per_minute = 60 * crackle_ratios[i] / AUS_CRACKLE_FRAME_SECONDS;
      double strength = 1 - exp (-per_minute / CRACKLE_SCALE_PER_MINUTE);

      worst = MAX (worst, strength);
      sum += strength;
    }

  return AUS_SCORE_MAX *
         (WORST_POSITION_WEIGHT * worst + (1 - WORST_POSITION_WEIGHT) * sum / n_positions);
}

static double
apply (Formula formula, const Ratios *ratios)
{
  return ratios->n_values >= AUS_SCORE_MIN_POSITIONS ? formula (ratios->values, ratios->n_values)
                                                     : NAN;
}

static AusScore
score_kind (AusKind kind, AusMethod method, const AusAnalyses *positions, guint n_positions)
{
  Formula classic = kind == AUS_KIND_CRACKLE ? aus_classic_pneumonia : aus_classic_asthma;
  Formula headline = kind == AUS_KIND_CRACKLE ? aus_headline_pneumonia : aus_headline_asthma;
  Ratios published = { 0 };
  Ratios usable = { 0 };
  Ratios with_possible = { 0 };
  AusScore score = { 0 };

  for (guint i = 0; i < n_positions; i++)
    {
      const AusAnalysis *analysis = positions[i].by_method[method];
      const AusVerdict *verdict = aus_analysis_get_verdict (analysis, kind);

      if (aus_analysis_has_problem (analysis, AUS_PROBLEM_EXCLUDED))
        continue;

      published.values[published.n_values++] =
          aus_analysis_get_verdict (positions[i].by_method[AUS_METHOD_CLASSIC], kind)->ratio;

      /* Left out, not counted as clear. */
      if (!aus_analysis_is_usable (analysis))
        continue;

      usable.values[usable.n_values++] = verdict->ratio;
      with_possible.values[with_possible.n_values++] = verdict->upper_ratio;
      score.n_possible += verdict->upper_ratio > verdict->ratio;
      if (verdict->ratio > 0)
        score.ratio += (verdict->ratio - score.ratio) / ++score.n_heard;
    }

  score.classic = apply (classic, &published);
  score.score = apply (method == AUS_METHOD_CLASSIC ? classic : headline, &usable);
  score.upper = score.n_possible > 0 ? apply (headline, &with_possible) : score.score;

  return score;
}

AusScores
aus_scores_compute (AusMethod method, const AusAnalyses *positions, guint n_positions)
{
  AusScores scores = { .n_recorded = n_positions, .breathing_rate = NAN, .heart_rate = NAN };

  g_assert (n_positions <= AUS_MAX_SITES);

  for (guint i = 0; i < n_positions; i++)
    scores.n_usable += aus_analysis_is_usable (positions[i].by_method[method]);

  scores.asthma = score_kind (AUS_KIND_WHEEZE, method, positions, n_positions);
  scores.pneumonia = score_kind (AUS_KIND_CRACKLE, method, positions, n_positions);

  return scores;
}
