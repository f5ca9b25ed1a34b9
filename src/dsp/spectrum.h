/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* The power spectrum of one frame under a Hann window. */
typedef struct _AusSpectrum AusSpectrum;

/* A frame of length samples is padded with zeros to fft_size. */
AusSpectrum *aus_spectrum_new (gsize length, gsize fft_size);
void aus_spectrum_free (AusSpectrum *self);

/* Returns fft_size / 2 + 1 powers, valid until the next call. A sine of amplitude 1 reads 1. */
const float *aus_spectrum_compute (AusSpectrum *self, const float *frame);

/* Where between its neighbours, in bins, the peak at a bin really lies. */
double aus_interpolate_peak (const float *power, guint bin);

/* Base-2 logarithms of positive numbers, good to 0.0001 and several times faster than log2f(). */
void aus_log2_in_place (float *values, gsize n_values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusSpectrum, aus_spectrum_free)
