/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/finding.h"

/* The level in three bands, and the network's belief that a breath is heard. */
#define AUS_N_AIRFLOW_SIGNS 4

void aus_breaths_describe_step (const float *logits, const float *features,
                                float signs[AUS_N_AIRFLOW_SIGNS]);

/* Looks for a rhythm in a stretch of steps that begins at the given time. Where there is a clear
 * one, marks each whole breath, in and out, and returns the breaths per minute. Otherwise returns
 * NAN. */
double aus_breaths_find (const float *signs, guint n_steps, double start, GArray *findings);

/* Whether a stretch is ruled by a beat too quick and even to be breathing, as over the heart, where
 * a murmur can pass for a crackle or a wheeze. */
gboolean aus_breaths_hear_only_heart (const float *signs, guint n_steps);

/* The World Health Organization's limit of fast breathing, per minute, or 0 where it sets none. */
guint aus_fast_breathing_limit (int age_months);
