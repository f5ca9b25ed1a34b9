/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "dsp/fifo.h"

/* Brings a stream whose rate wanders to a steady rate. */
typedef struct _AusDriftResampler AusDriftResampler;

AusDriftResampler *aus_drift_resampler_new (double max_input_hz, double output_hz);
void aus_drift_resampler_free (AusDriftResampler *self);

/* Appends to the output. The input's rate is the present one. */
void aus_drift_resampler_process (AusDriftResampler *self, double input_hz, const float *input,
                                  gsize n_input, AusFifo *output);
