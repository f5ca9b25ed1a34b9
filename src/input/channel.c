/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/channel.h"

#include <math.h>

static void
channel_free (gpointer data)
{
  AusChannel *self = data;

  g_free (self->name);
  g_free (self->units);
  g_free (self);
}

GPtrArray *
aus_channels_new (void)
{
  return g_ptr_array_new_with_free_func (channel_free);
}

void
aus_channels_add (GPtrArray *channels, const char *name, const char *units, double rate_hz)
{
  AusChannel *self = g_new0 (AusChannel, 1);

  g_ptr_array_add (channels, self);
  self->name = name != NULL && *name != '\0' ? g_strdup (name)
                                             : g_strdup_printf ("Channel %u", channels->len);
  self->units = g_strdup (units != NULL ? units : "");
  self->rate_hz = rate_hz;
  self->outline.samples_per_bin = 1;
}

static void
halve_outline (AusOutline *self)
{
  self->samples_per_bin *= 2;
  self->n_bins /= 2;

  for (guint i = 0; i < self->n_bins; i++)
    {
      self->low[i] = MIN (self->low[2 * i], self->low[2 * i + 1]);
      self->high[i] = MAX (self->high[2 * i], self->high[2 * i + 1]);
    }
}

/* The samples all belong to the outline's last bin. */
static void
measure_run (AusChannel *self, const double *samples, gsize n_samples)
{
  guint bin = self->outline.n_bins - 1;
  double origin = self->n_samples > 0 ? self->mean : samples[0];
  double low = samples[0], high = samples[0];
  double sum = 0, squares = 0;

  for (gsize i = 0; i < n_samples; i++)
    {
      low = MIN (low, samples[i]);
      high = MAX (high, samples[i]);
      sum += samples[i] - origin;
      squares += (samples[i] - origin) * (samples[i] - origin);
    }

  self->min = self->n_samples > 0 ? MIN (self->min, low) : low;
  self->max = self->n_samples > 0 ? MAX (self->max, high) : high;
  self->n_samples += (gint64) n_samples;
  self->mean = origin + sum / (double) self->n_samples;
  self->squares += MAX (squares - sum * sum / (double) self->n_samples, 0);
  self->outline.low[bin] = MIN (self->outline.low[bin], (float) low);
  self->outline.high[bin] = MAX (self->outline.high[bin], (float) high);
}

void
aus_channel_measure (AusChannel *self, const double *samples, gsize n_samples)
{
  AusOutline *outline = &self->outline;

  for (gsize done = 0, n; done < n_samples; done += n)
    {
      if (self->n_samples == outline->n_bins * outline->samples_per_bin)
        {
          if (outline->n_bins == AUS_OUTLINE_BINS)
            halve_outline (outline);
          outline->low[outline->n_bins] = G_MAXFLOAT;
          outline->high[outline->n_bins++] = -G_MAXFLOAT;
        }

      n = MIN (n_samples - done,
               (gsize) (outline->n_bins * outline->samples_per_bin - self->n_samples));
      measure_run (self, samples + done, n);
    }
}

double
aus_channel_get_seconds (const AusChannel *self)
{
  return (double) self->n_samples / self->rate_hz;
}

double
aus_channel_get_deviation (const AusChannel *self)
{
  return sqrt (self->squares / (double) MAX (self->n_samples, 1));
}
