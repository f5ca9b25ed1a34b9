/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/analysis.h"
#include "chest/site-list.h"

#define AUS_SCORE_MAX 10.0
#define AUS_SCORE_MIN_POSITIONS 3

/* What every method made of one recording. */
typedef struct
{
  AusAnalysis *by_method[AUS_N_METHODS];
} AusAnalyses;

void aus_analyses_clear (AusAnalyses *self);

/* What was heard at one site. */
typedef struct
{
  const AusSite *site; /* NULL where it is not known: then it is on the back, on either side. */
  AusAnalyses analyses;
} AusSiteAnalyses;

typedef struct
{
  double score;     /* The headline figure, or NAN without enough usable sites on both lungs. */
  double upper;     /* What it would be if every possible mark were confirmed. */
  double classic;   /* The published formula over the back, usable or not; or NAN likewise. */
  guint n_heard;    /* The usable positions that have marks of the sound. */
  double ratio;     /* The sound's mean ratio at those positions. */
  guint n_possible; /* The usable positions that have possible marks of it. */
  /* Which those are, as far as that is known. */
  AusSiteList heard;
  AusSiteList possible;
} AusScore;

typedef struct
{
  /* Of the sites over the lungs. */
  guint n_recorded;
  guint n_usable;
  guint n_usable_left; /* A site that is not known is among both. */
  guint n_usable_right;
  /* Per minute, from the positions together; or NAN where they are not clear. */
  double breathing_rate;
  double heart_rate;
  AusScore asthma;
  AusScore pneumonia;
} AusScores;

/* Scores one patient from their sites. The rates are left to aus_assess(). */
AusScores aus_scores_compute (AusMethod method, const AusSiteAnalyses *sites, guint n_sites);

/* Whether it has a say in the scores and the rates. The trachea has none. */
gboolean aus_site_analyses_are_of_lung (const AusSiteAnalyses *self);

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
