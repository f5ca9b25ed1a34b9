/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* The rates that breathing or a heart may have, and how one is picked from their chances. */

#define AUS_RHYTHM_BINS_PER_OCTAVE 24
#define AUS_RHYTHM_MAX_CANDIDATES 97

typedef struct
{
  const char *name;
  guint stride; /* The steps in one moment of its network's curves. */
  double lowest_per_minute;
  guint n_candidates;
  guint reach; /* Candidates this near to each other count as the same answer. */
} AusRhythm;

/* Libraries hold evidence for the candidates of breaths, so those never change. */
extern const AusRhythm aus_rhythm_breaths;
extern const AusRhythm aus_rhythm_beats;

typedef struct
{
  double per_minute;
  double confidence; /* The chance that the rate is about this. */
} AusRate;

/* The index may lie between candidates, or beyond them. */
double aus_rhythm_get_rate (const AusRhythm *self, double index);
/* There is a chance for each candidate, and they add up to 1. */
AusRate aus_rhythm_pick (const AusRhythm *self, const float *chances);
/* Turns a logit for each candidate into its chance. */
void aus_rhythm_normalise (const AusRhythm *self, float *logits);

/* A byte for each candidate: eight times the base-2 logarithm of one over its chance. */
GBytes *aus_rhythm_pack (const AusRhythm *self, const float *chances);
/* The breathing rate that the packed evidence of several recordings speaks for together, or NAN. */
double aus_rhythm_pool_breaths (GBytes *const *evidence, guint n_recordings);
