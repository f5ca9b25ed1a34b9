/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "dsp/spectrum.h"

#include <fftw3.h>
#include <math.h>
#include <string.h>

#include "dsp/wide-loops.h"

struct _AusSpectrum
{
  gsize length;
  gsize n_bins;
  float *window;
  fftwf_complex *input;
  fftwf_complex *output;
  float *power;
  fftwf_plan plan;
};

/* Only FFTW's execution is thread-safe. */
static GMutex planner_lock;

AusSpectrum *
aus_spectrum_new (gsize length, gsize fft_size)
{
  AusSpectrum *self;

  g_return_val_if_fail (length > 1 && length <= fft_size, NULL);

  self = g_new0 (AusSpectrum, 1);
  self->length = length;
  self->n_bins = fft_size / 2 + 1;
  self->power = g_new (float, self->n_bins);
  self->window = g_new (float, length);

  for (gsize i = 0; i < length; i++)
    self->window[i] = (float) ((1 - cos (2 * G_PI * (i + 0.5) / length)) * 2 / length);

  g_mutex_lock (&planner_lock);
  self->input = fftwf_alloc_complex (fft_size);
  self->output = fftwf_alloc_complex (fft_size);
  /* A measured plan could differ from run to run, and so could the findings. At these sizes, FFTW's
   * complex transform is quicker than its real one. */
  self->plan =
      fftwf_plan_dft_1d ((int) fft_size, self->input, self->output, FFTW_FORWARD, FFTW_ESTIMATE);
  g_mutex_unlock (&planner_lock);

  memset (self->input, 0, fft_size * sizeof (fftwf_complex));

  return self;
}

void
aus_spectrum_free (AusSpectrum *self)
{
  g_mutex_lock (&planner_lock);
  fftwf_destroy_plan (self->plan);
  fftwf_free (self->input);
  fftwf_free (self->output);
  g_mutex_unlock (&planner_lock);

  g_free (self->window);
  g_free (self->power);
  g_free (self);
}

AUS_WIDE_LOOPS const float *
aus_spectrum_compute (AusSpectrum *self, const float *frame)
{
  for (gsize i = 0; i < self->length; i++)
    {
      self->input[i][0] = frame[i] * self->window[i];
      self->input[i][1] = 0;
    }

  fftwf_execute (self->plan);

  for (gsize i = 0; i < self->n_bins; i++)
    self->power[i] =
        self->output[i][0] * self->output[i][0] + self->output[i][1] * self->output[i][1];

  return self->power;
}

double
aus_interpolate_peak (const float *power, guint bin)
{
  double rise = log ((power[bin] + 1e-30) / (power[bin - 1] + 1e-30));
  double fall = log ((power[bin] + 1e-30) / (power[bin + 1] + 1e-30));

  return rise >= 0 && fall >= 0 && rise + fall > 0 ? bin + (rise - fall) / (2 * (rise + fall))
                                                   : bin;
}

AUS_WIDE_LOOPS void
aus_log2_in_place (float *values, gsize n_values)
{
  for (gsize i = 0; i < n_values; i++)
    {
      union
      {
        float real;
        gint32 bits;
      } number = { values[i] };
      gint32 exponent = (number.bits >> 23) - 127;
      float z;

      /* The mantissa m, in [1, 2), has ln m = 2 artanh z. */
      number.bits = (number.bits & 0x007fffff) | 0x3f800000;
      z = (number.real - 1) / (number.real + 1);
      values[i] = (float) exponent +
                  (float) (2 / G_LN2) * z * (1 + z * z * (1.f / 3 + z * z * (1.f / 5 + z * z / 7)));
    }
}
