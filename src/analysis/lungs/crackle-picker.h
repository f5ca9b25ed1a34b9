/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/finding.h"

#define AUS_CRACKLE_PICKER_MARGIN 256

/* Finds each single crackle in a step where the network hears some. A filter that flattens the
 * breath sound around the step leaves the crackles standing out as short bursts. */
typedef struct _AusCracklePicker AusCracklePicker;

AusCracklePicker *aus_crackle_picker_new (GArray *findings);
void aus_crackle_picker_free (AusCracklePicker *self);

/* The samples are the step's, with the margin readable on both sides. */
void aus_crackle_picker_pick (AusCracklePicker *self, const float *samples, gint64 step,
                              float probability);
