/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "dsp/resampler.h"

#include <math.h>

#include "dsp/fifo.h"
#include "dsp/soxr-lock.h"

#define BLOCK_SAMPLES 1024

struct _AusResampler
{
  soxr_t soxr;
  double ratio;
  AusFifo output;
  gint64 n_input;

  /* soxr assumes silence beyond the ends, where an offset would then ring like a crackle. The
   * first and last samples are held there instead. */
  float first;
  float last;
};

AusResampler *
aus_resampler_new (double input_hz, double output_hz)
{
  soxr_quality_spec_t quality = soxr_quality_spec (SOXR_HQ, 0);
  soxr_runtime_spec_t runtime = soxr_runtime_spec (1);
  AusResampler *self;

  g_return_val_if_fail (input_hz > 0 && output_hz > 0, NULL);

  self = g_new0 (AusResampler, 1);
  self->ratio = output_hz / input_hz;
  aus_fifo_init (&self->output, 1, 0);

  /* A gentler filter in smaller blocks holds a sound card's samples back for about 15 ms, where
   * the defaults take 100. Nothing of the lungs lies in the band that this gives up. */
  if (output_hz >= 8000 && input_hz > output_hz)
    {
      quality.precision = 16;
      quality.passband_end = 0.7;
    }

  /* soxr converts in blocks. The smallest keep the live view prompt. */
  runtime.log2_min_dft_size = runtime.log2_large_dft_size = 8;

  if (input_hz != output_hz)
    self->soxr = aus_soxr_create (input_hz, output_hz, &quality, &runtime);

  return self;
}

void
aus_resampler_free (AusResampler *self)
{
  g_clear_pointer (&self->soxr, soxr_delete);
  aus_fifo_clear (&self->output);
  g_free (self);
}

static void
convert (AusResampler *self, const float *block, gsize n_samples)
{
  float converted[BLOCK_SAMPLES];
  size_t n_used, n_made;

  do
    {
      float *output;

      aus_soxr_process (self->soxr, block, n_samples, &n_used, converted, BLOCK_SAMPLES, &n_made);
      block += n_used;
      n_samples -= n_used;

      output = aus_fifo_extend (&self->output, n_made);
      for (gsize i = 0; i < n_made; i++)
        output[i] = converted[i] + self->first;
    }
  while (n_samples > 0 || n_made == BLOCK_SAMPLES);
}

const float *
aus_resampler_process (AusResampler *self, const float *input, gsize n_input, gsize *n_output)
{
  gint64 start = self->output.end;

  *n_output = n_input;
  if (self->soxr == NULL || n_input == 0)
    return input;

  if (self->n_input == 0)
    self->first = input[0];
  self->last = input[n_input - 1];
  self->n_input += (gint64) n_input;
  aus_fifo_drop_before (&self->output, start);

  for (gsize done = 0; done < n_input; done += BLOCK_SAMPLES)
    {
      float block[BLOCK_SAMPLES];
      gsize n = MIN (n_input - done, BLOCK_SAMPLES);

      for (gsize i = 0; i < n; i++)
        block[i] = input[done + i] - self->first;
      convert (self, block, n);
    }

  *n_output = (gsize) (self->output.end - start);

  return aus_fifo_row (&self->output, start);
}

const float *
aus_resampler_finish (AusResampler *self, gsize *n_output)
{
  gint64 start = self->output.end;
  gint64 end = llround ((double) self->n_input * self->ratio);
  float held[BLOCK_SAMPLES];

  for (gsize i = 0; i < BLOCK_SAMPLES; i++)
    held[i] = self->last - self->first;
  while (self->output.end < end)
    convert (self, held, BLOCK_SAMPLES);

  *n_output = (gsize) MAX (end - start, 0);

  return aus_fifo_row (&self->output, start);
}
