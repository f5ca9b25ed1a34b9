/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "examination/examination.h"

/* Which levels and frequencies of a spectrogram are worth the room. Zeros show them all. */
typedef struct
{
  double loud_level;
  double top_hz;  /* Of the axis. */
  double edge_hz; /* Where the breath sounds end. The ticks of crackles stand there. */
} AusBand;

/* The marks may be NULL. The axis takes in their pitches. */
AusBand aus_band_choose (AusSpectrogramExtent extent, const GArray *marks);
/* The axis that suits a whole examination and its baseline, so that they can be compared; or 0. */
double aus_band_find_top (const AusExamination *examination);
/* Its axis is at least that. */
AusBand aus_band_of_position (const AusExamination *examination, guint position);
