/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* A fourth-order Butterworth filter. */
typedef struct
{
  struct
  {
    double b0, b1, b2, a1, a2;
    double z1, z2;
  } sections[2];
  gboolean remove_offset;
  double offset;
} AusFilter;

/* The first sample is taken as the resting level, so that an offset does not ring like a click. */
void aus_filter_init_high_pass (AusFilter *self, double rate_hz, double corner_hz);
void aus_filter_init_low_pass (AusFilter *self, double rate_hz, double corner_hz);

/* The input and the output may be the same array. */
void aus_filter_process (AusFilter *self, const float *input, float *output, gsize n_samples);
