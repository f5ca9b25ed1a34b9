/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Changes the rate of a stream without shifting it in time. Equal rates pass through untouched. */
typedef struct _AusResampler AusResampler;

AusResampler *aus_resampler_new (double input_hz, double output_hz);
void aus_resampler_free (AusResampler *self);

/* Both return samples that are valid until the next call. */
const float *aus_resampler_process (AusResampler *self, const float *input, gsize n_input,
                                    gsize *n_output);
const float *aus_resampler_finish (AusResampler *self, gsize *n_output);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusResampler, aus_resampler_free)
