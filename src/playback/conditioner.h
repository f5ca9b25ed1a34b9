/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "dsp/filter.h"

typedef enum
{
  AUS_EAR_UNFILTERED,
  AUS_EAR_BELL,      /* Below 220 Hz. */
  AUS_EAR_DIAPHRAGM, /* From 100 to 1,000 Hz. */
} AusEarFilter;

/* No sample comes out above this. */
#define AUS_EAR_CEILING 0.8f

/* Makes lung sound fit to listen to: filters it as a chest piece would, brings it up to a
 * comfortable level, and limits knocks. */
typedef struct
{
  AusFilter high_pass;
  AusFilter low_pass;
  double rate_hz;
  double mean_square;
  double seconds;
  double limiter_gain;
} AusEar;

void aus_ear_init (AusEar *self, AusEarFilter filter, double rate_hz);
/* In place, for live sound. The gain follows the level of the last few seconds. */
void aus_ear_process (AusEar *self, float *samples, gsize n_samples);
/* In place, with one gain throughout, so that loud and quiet breaths stay so. */
void aus_ear_process_whole (AusEarFilter filter, double rate_hz, float *samples, gsize n_samples);
