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
  guint n_left;
  guint n_right;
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

gboolean
aus_site_analyses_are_of_lung (const AusSiteAnalyses *self)
{
  return self->site == NULL || aus_site_is_over_lung (self->site);
}

/* The published formula was scaled to the back. */
static gboolean
is_scored (const AusSiteAnalyses *self, AusMethod method)
{
  gboolean is_on_back = self->site == NULL || self->site->face == AUS_FACE_BACK;

  return aus_site_analyses_are_of_lung (self) && (is_on_back || method != AUS_METHOD_CLASSIC);
}

static gboolean
may_be_on (const AusSite *site, AusSide side)
{
  return site == NULL || site->side == side;
}

static void
add_ratio (Ratios *self, const AusSite *site, double ratio)
{
  self->values[self->n_values++] = ratio;
  self->n_left += may_be_on (site, AUS_SIDE_LEFT);
  self->n_right += may_be_on (site, AUS_SIDE_RIGHT);
}

/* One clear lung says nothing of the other. */
static double
apply (Formula formula, const Ratios *ratios)
{
  if (ratios->n_values < AUS_SCORE_MIN_POSITIONS || ratios->n_left == 0 || ratios->n_right == 0)
    return NAN;

  return formula (ratios->values, ratios->n_values);
}

static void
note_verdict (AusScore *score, const AusSite *site, const AusVerdict *verdict)
{
  gboolean is_heard = verdict->ratio > 0;
  gboolean is_possible = verdict->upper_ratio > verdict->ratio;

  score->n_heard += is_heard;
  score->n_possible += is_possible;
  if (is_heard)
    score->ratio += (verdict->ratio - score->ratio) / score->n_heard;

  if (is_heard && site != NULL)
    aus_site_list_add (&score->heard, site);
  if (is_possible && site != NULL)
    aus_site_list_add (&score->possible, site);
}

static AusScore
score_kind (AusKind kind, AusMethod method, const AusSiteAnalyses *sites, guint n_sites)
{
  Formula classic = kind == AUS_KIND_CRACKLE ? aus_classic_pneumonia : aus_classic_asthma;
  Formula headline = kind == AUS_KIND_CRACKLE ? aus_headline_pneumonia : aus_headline_asthma;
  Ratios published = { 0 };
  Ratios usable = { 0 };
  Ratios with_possible = { 0 };
  AusScore score = { 0 };

  for (guint i = 0; i < n_sites; i++)
    {
      const AusSite *site = sites[i].site;
      const AusAnalysis *analysis = sites[i].analyses.by_method[method];
      const AusAnalysis *by_classic = sites[i].analyses.by_method[AUS_METHOD_CLASSIC];
      const AusVerdict *verdict = &analysis->verdicts[kind];

      if (!is_scored (&sites[i], method) ||
          aus_analysis_has_problem (analysis, AUS_PROBLEM_EXCLUDED))
        continue;

      if (is_scored (&sites[i], AUS_METHOD_CLASSIC))
        add_ratio (&published, site, by_classic->verdicts[kind].ratio);

      /* Left out, not counted as clear. */
      if (!aus_analysis_is_usable (analysis))
        continue;

      add_ratio (&usable, site, verdict->ratio);
      add_ratio (&with_possible, site, verdict->upper_ratio);
      note_verdict (&score, site, verdict);
    }

  score.classic = apply (classic, &published);
  score.score = apply (method == AUS_METHOD_CLASSIC ? classic : headline, &usable);
  score.upper = score.n_possible > 0 ? apply (headline, &with_possible) : score.score;

  return score;
}

AusScores
aus_scores_compute (AusMethod method, const AusSiteAnalyses *sites, guint n_sites)
{
  AusScores scores = { .breathing_rate = NAN, .heart_rate = NAN };

  g_assert (n_sites <= AUS_MAX_SITES);

  for (guint i = 0; i < n_sites; i++)
    {
      if (!is_scored (&sites[i], method))
        continue;

      scores.n_recorded++;
      if (!aus_analysis_is_usable (sites[i].analyses.by_method[method]))
        continue;

      scores.n_usable++;
      scores.n_usable_left += may_be_on (sites[i].site, AUS_SIDE_LEFT);
      scores.n_usable_right += may_be_on (sites[i].site, AUS_SIDE_RIGHT);
    }

  scores.asthma = score_kind (AUS_KIND_WHEEZE, method, sites, n_sites);
  scores.pneumonia = score_kind (AUS_KIND_CRACKLE, method, sites, n_sites);

  return scores;
}
