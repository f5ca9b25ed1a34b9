/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/analysis.h"
#include "analysis/model.h"
#include "dsp/statistics.h"

/* Draws the conclusions that need more than a moment: whether a sound is present, whether the
 * recording is usable, and how fast the breathing is.
 *
 * A take of up to half a minute is judged whole. A longer one is judged in stretches of 20 s, so
 * that a minute of wheezing is not lost in an hour. */
typedef struct _AusVerdicts AusVerdicts;

AusVerdicts *aus_verdicts_new (const AusModel *model, AusAnalysis *analysis);
void aus_verdicts_free (AusVerdicts *self);

/* The features are those of the step's two frames. */
void aus_verdicts_add_step (AusVerdicts *self, const float *logits, const float *features);
/* Completes the analysis, and takes back the marks that their stretch as a whole does not bear out.
 */
/* Marks a cough, within a few seconds of its steps. What the network hears in it does not count. */
void aus_verdicts_add_cough (AusVerdicts *self, double start, double end, float confidence);
void aus_verdicts_finish (AusVerdicts *self);
