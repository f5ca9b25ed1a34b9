/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/finding.h"

/* A wheeze is a long trail of spectral peaks that stand well above their neighbours. */
typedef struct _AusClassicWheezes AusClassicWheezes;

AusClassicWheezes *aus_classic_wheezes_new (double rate_hz, GArray *findings);
void aus_classic_wheezes_free (AusClassicWheezes *self);
void aus_classic_wheezes_push (AusClassicWheezes *self, const float *samples, gsize n_samples);
void aus_classic_wheezes_finish (AusClassicWheezes *self);
