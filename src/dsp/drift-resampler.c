/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "dsp/drift-resampler.h"

#include "dsp/soxr-lock.h"

#define BLOCK_SAMPLES 256

struct _AusDriftResampler
{
  soxr_t soxr;
  double output_hz;
  /* soxr starts from silence, where an offset would ring like a crackle. */
  gboolean started;
  float first;
};

AusDriftResampler *
aus_drift_resampler_new (double max_input_hz, double output_hz)
{
  soxr_quality_spec_t quality = soxr_quality_spec (SOXR_HQ, SOXR_VR);
  AusDriftResampler *self = g_new0 (AusDriftResampler, 1);

  self->output_hz = output_hz;
  self->soxr = aus_soxr_create (max_input_hz, output_hz, &quality, NULL);

  return self;
}

void
aus_drift_resampler_free (AusDriftResampler *self)
{
  soxr_delete (self->soxr);
  g_free (self);
}

void
aus_drift_resampler_process (AusDriftResampler *self, double input_hz, const float *input,
                             gsize n_input, AusFifo *output)
{
  if (n_input == 0)
    return;

  if (!self->started)
    self->first = input[0];
  self->started = TRUE;
  soxr_set_io_ratio (self->soxr, input_hz / self->output_hz, 0);

  for (size_t n_used, n_made = 0; n_input > 0 || n_made == BLOCK_SAMPLES;
       input += n_used, n_input -= n_used)
    {
      float block[BLOCK_SAMPLES], converted[BLOCK_SAMPLES];
      gsize n = MIN (n_input, BLOCK_SAMPLES);
      float *added;

      for (gsize i = 0; i < n; i++)
        block[i] = input[i] - self->first;
      aus_soxr_process (self->soxr, block, n, &n_used, converted, BLOCK_SAMPLES, &n_made);

      added = aus_fifo_extend (output, n_made);
      for (gsize i = 0; i < n_made; i++)
        added[i] = converted[i] + self->first;
    }
}
