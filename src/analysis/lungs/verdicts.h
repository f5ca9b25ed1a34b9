/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/lungs/model.h"
#include "chest/analysis.h"

/* Draws the conclusions that need more than a moment: how sure it is of each sound, and whether the
 * recording is usable.
 *
 * A take of up to half a minute is judged whole. A longer one is judged in stretches of 20 s, so
 * that a minute of wheezing is not lost in an hour. */
typedef struct _AusVerdicts AusVerdicts;

/* The candidates are the crackles and wheezes that were picked so far. It takes each one out when
 * its stretch ends, and gives it to the analysis as likely or possible, or drops it. */
AusVerdicts *aus_verdicts_new (const AusModel *model, AusAnalysis *analysis, GArray *candidates);
void aus_verdicts_free (AusVerdicts *self);

/* The frames are the step's two. */
void aus_verdicts_add_step (AusVerdicts *self, const float *logits, const float *frames);
/* Marks a cough, within a few seconds of its steps. What the network hears in it does not count. */
void aus_verdicts_add_cough (AusVerdicts *self, double start, double end, float confidence);

/* Adds to the marks what would become of some candidates if their stretch ended now. */
void aus_verdicts_preview (AusVerdicts *self, const GArray *candidates, GArray *marks);
/* Completes the analysis. */
void aus_verdicts_finish (AusVerdicts *self);
