/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/devices/ring.h"

#include <stdatomic.h>

struct _AusRing
{
  float *samples;
  gsize capacity; /* A power of two, so that the counts may wrap. */
  atomic_size_t n_written;
  atomic_size_t n_read;
};

AusRing *
aus_ring_new (gsize min_capacity)
{
  AusRing *self = g_new0 (AusRing, 1);

  self->capacity = (gsize) 1 << g_bit_storage (min_capacity - 1);
  self->samples = g_new0 (float, self->capacity);

  return self;
}

void
aus_ring_free (AusRing *self)
{
  g_free (self->samples);
  g_free (self);
}

gboolean
aus_ring_write (AusRing *self, const float *samples, gsize n_samples)
{
  gsize n_written = atomic_load (&self->n_written);

  if (n_samples > self->capacity - (n_written - atomic_load (&self->n_read)))
    return FALSE;

  for (gsize i = 0; i < n_samples; i++)
    self->samples[(n_written + i) & (self->capacity - 1)] = samples[i];
  atomic_store (&self->n_written, n_written + n_samples);

  return TRUE;
}

gsize
aus_ring_read (AusRing *self, float *samples, gsize max_samples)
{
  gsize n_read = atomic_load (&self->n_read);
  gsize n_waiting = atomic_load (&self->n_written) - n_read;
  gsize n_samples = MIN (n_waiting, max_samples);

  for (gsize i = 0; i < n_samples; i++)
    samples[i] = self->samples[(n_read + i) & (self->capacity - 1)];
  atomic_store (&self->n_read, n_read + n_samples);

  return n_samples;
}
