/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "dsp/filter.h"

typedef enum
{
  AUS_CHEST_PIECE_UNFILTERED,
  AUS_CHEST_PIECE_BELL,      /* Below 220 Hz. */
  AUS_CHEST_PIECE_DIAPHRAGM, /* From 100 to 1,000 Hz. */
} AusChestPiece;

/* No sample comes out above this. */
#define AUS_CONDITIONER_CEILING 0.8f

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
} AusConditioner;

void aus_conditioner_init (AusConditioner *self, AusChestPiece filter, double rate_hz);
/* In place, for live sound. The gain follows the level of the last few seconds. */
void aus_conditioner_process (AusConditioner *self, float *samples, gsize n_samples);
/* In place, with one gain throughout, so that loud and quiet breaths stay so. */
void aus_conditioner_process_whole (AusChestPiece filter, double rate_hz, float *samples,
                                    gsize n_samples);
