/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "dsp/filter.h"

#include <math.h>

/* Far below any signal, but it keeps a decaying state from becoming denormal, which is slow. */
#define DENORMAL_GUARD 1e-60

static void
init (AusFilter *self, double rate_hz, double corner_hz, gboolean high_pass)
{
  double k = tan (G_PI * corner_hz / rate_hz);

  *self = (AusFilter){ .remove_offset = high_pass };

  for (guint i = 0; i < G_N_ELEMENTS (self->sections); i++)
    {
      double damping = 2 * cos (G_PI * (2 * i + 1) / 8);
      double norm = 1 / (1 + damping * k + k * k);
      double gain = high_pass ? norm : k * k * norm;

      self->sections[i].b0 = gain;
      self->sections[i].b1 = high_pass ? -2 * gain : 2 * gain;
      self->sections[i].b2 = gain;
      self->sections[i].a1 = 2 * (k * k - 1) * norm;
      self->sections[i].a2 = (1 - damping * k + k * k) * norm;
    }
}

void
aus_filter_init_high_pass (AusFilter *self, double rate_hz, double corner_hz)
{
  init (self, rate_hz, corner_hz, TRUE);
}

void
aus_filter_init_low_pass (AusFilter *self, double rate_hz, double corner_hz)
{
  init (self, rate_hz, corner_hz, FALSE);
}

void
aus_filter_process (AusFilter *self, const float *input, float *output, gsize n_samples)
{
  /* A copy lets the compiler keep the state in registers. */
  AusFilter f = *self;

  if (f.remove_offset && n_samples > 0)
    {
      f.offset = input[0];
      f.remove_offset = FALSE;
    }

  for (gsize i = 0; i < n_samples; i++)
    {
      double x = input[i] - f.offset;

      for (guint s = 0; s < G_N_ELEMENTS (f.sections); s++)
        {
          double y = f.sections[s].b0 * x + f.sections[s].z1;

          f.sections[s].z1 = f.sections[s].b1 * x + f.sections[s].z2 - f.sections[s].a1 * y;
          f.sections[s].z2 = f.sections[s].b2 * x + DENORMAL_GUARD - f.sections[s].a2 * y;
          x = y;
        }

      output[i] = (float) x;
    }

  *self = f;
}
