/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/lungs/model.h"
#include "chest/analysis.h"

/* Finds a recording's breathing rate and heart rate, stretch by stretch, and marks its breaths. */
typedef struct _AusRates AusRates;

AusRates *aus_rates_new (const AusModel *model, AusAnalysis *analysis);
void aus_rates_free (AusRates *self);

/* The frames are the step's two. */
void aus_rates_add_step (AusRates *self, const float *logits, const float *frames);
/* Takes the steps from the end of the last stretch up to the given one. */
void aus_rates_close_stretch (AusRates *self, gint64 end);

/* What most of the closed stretches hold: a rhythm of breaths beyond doubt, or a heart that leaves
 * no breath to hear. */
gboolean aus_rates_hear_plain_breathing (AusRates *self);
gboolean aus_rates_hear_only_heart (AusRates *self);

/* Gives the analysis each rate that was clear in most stretches, and its evidence for breaths. */
void aus_rates_finish (AusRates *self);
