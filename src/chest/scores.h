/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/analysis.h"

#define AUS_SCORE_MAX 10.0
#define AUS_SCORE_MIN_POSITIONS 3

/* What every method made of one recording. */
typedef struct
{
  AusAnalysis *by_method[AUS_N_METHODS];
} AusAnalyses;

void aus_analyses_clear (AusAnalyses *self);

typedef struct
{
  double score;     /* The headline figure, or NAN where too few positions are usable. */
  double upper;     /* What it would be if every possible mark were confirmed. */
  double classic;   /* The published formula over every position, or NAN where there are too few. */
  guint n_heard;    /* The usable positions that have marks of the sound. */
  double ratio;     /* The sound's mean ratio at those positions. */
  guint n_possible; /* The usable positions that have possible marks of it. */
} AusScore;

typedef struct
{
  guint n_recorded;
  guint n_usable;
  /* Per minute, from the positions together; or NAN where they are not clear. */
  double breathing_rate;
  double heart_rate;
  AusScore asthma;
  AusScore pneumonia;
} AusScores;

/* Scores one patient from up to six positions. The rates are left to aus_assess(). */
AusScores aus_scores_compute (AusMethod method, const AusAnalyses *positions, guint n_positions);

/* Wheezes make the asthma score, and crackles the pneumonia score. */
static inline const AusScore *
aus_scores_get (const AusScores *self, AusKind kind)
{
  return kind == AUS_KIND_WHEEZE ? &self->asthma : &self->pneumonia;
}

/* The headline formulas, from a ratio for each usable position. */
double aus_headline_asthma (const double *wheeze_ratios, guint n_positions);
double aus_headline_pneumonia (const double *crackle_ratios, guint n_positions);

/* The published formulas, from a ratio for each of two or more positions. */
double aus_classic_asthma (const double *wheeze_ratios, guint n_positions);
double aus_classic_pneumonia (const double *crackle_ratios, guint n_positions);
