/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/lungs/rhythm.h"
#include "analysis/model-files.h"

#define AUS_N_RATE_CURVES 8
#define AUS_N_RATE_HARMONICS 4

/* A network that turns the levels of a few bands into curves, and the weights of their swings at
 * half, once, twice and three times a candidate rate. */
typedef struct
{
  const AusRhythm *rhythm;
  AusModelFiles files;
  float head[AUS_N_RATE_HARMONICS][AUS_N_RATE_CURVES];
  double least_confidence; /* Of a rate that is clear enough to be given. */
} AusRateFinder;

/* Loads STEM-NAME.weights and STEM-NAME.ini, with the rhythm's name. Where the stem is NULL or has
 * no such files, it takes the built-in ones. */
gboolean aus_rate_finder_load (AusRateFinder *self, const AusRhythm *rhythm, const char *stem,
                               GError **error);

/* Sets each candidate's chance from a stretch with AUS_N_RHYTHM_BANDS powers at each step, and
 * returns the likeliest rate. */
AusRate aus_rate_finder_find (const AusRateFinder *self, const float *powers, guint n_steps,
                              float *chances);
