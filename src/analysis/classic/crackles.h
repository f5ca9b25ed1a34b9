/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/finding.h"

/* A crackle is a run of one to three frames in which most of the spectrum is lit. */
typedef struct _AusClassicCrackles AusClassicCrackles;

AusClassicCrackles *aus_classic_crackles_new (double rate_hz, GArray *findings);
void aus_classic_crackles_free (AusClassicCrackles *self);
void aus_classic_crackles_push (AusClassicCrackles *self, const float *samples, gsize n_samples);
void aus_classic_crackles_finish (AusClassicCrackles *self);
