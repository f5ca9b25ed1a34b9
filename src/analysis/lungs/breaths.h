/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/lungs/rhythm.h"
#include "chest/finding.h"

/* The level in three bands, and the network's belief that a breath is heard. */
#define AUS_N_AIRFLOW_SIGNS 4

/* The frames are the step's two. */
void aus_breaths_describe_step (const float *logits, const float *frames,
                                float signs[AUS_N_AIRFLOW_SIGNS]);

/* The correlation of the bands' levels with themselves one cycle of a rate later, or 0 where the
 * steps hold too few cycles. */
double aus_breaths_measure_repetition (const float *signs, guint n_steps, AusRate rate);

/* Marks each whole breath, in and out, in a stretch of steps that begins at the given time and has
 * that rate. */
void aus_breaths_mark (const float *signs, guint n_steps, double start, AusRate rate,
                       GArray *findings);
