/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/finding.h"

#define AUS_WHEEZE_TRACER_MARGIN 128

/* Traces the pitch of the strongest tone wherever the network hears a wheeze, and marks the parts
 * of the trace in which that tone really stands out. */
typedef struct _AusWheezeTracer AusWheezeTracer;

AusWheezeTracer *aus_wheeze_tracer_new (GArray *findings);
void aus_wheeze_tracer_free (AusWheezeTracer *self);

/* Call it for every step. The samples are the step's, with the margin readable on both sides. */
void aus_wheeze_tracer_follow (AusWheezeTracer *self, const float *samples, gint64 step,
                               float probability);
/* Adds the marks that the trace in progress would give if it ended now. */
void aus_wheeze_tracer_add_unfinished (AusWheezeTracer *self, GArray *findings);
