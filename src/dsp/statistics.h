/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>
#include <math.h>

/* The value that has the given share of the others below it. */
float aus_quantile (const float *values, gsize n_values, double share);

/* The same for the middle of an odd handful, and faster. */
float aus_median_of_few (const float *values, gsize n_values);
/* There must be at least one value. */
float aus_minimum (const float *values, gsize n_values);
float aus_maximum (const float *values, gsize n_values);
float aus_dot (const float *a, const float *b, gsize n_values);

static inline float
aus_logistic (float logit)
{
  return 1 / (1 + expf (-logit));
}
