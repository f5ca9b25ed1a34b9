/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "dsp/fifo.h"

#include <string.h>

void
aus_fifo_init (AusFifo *self, gsize width, gsize n_zeros)
{
  *self = (AusFifo){ .width = width, .capacity = n_zeros + 1, .start = -(gint64) n_zeros };
  self->data = g_new0 (float, self->capacity *width);
}

void
aus_fifo_clear (AusFifo *self)
{
  g_clear_pointer (&self->data, g_free);
}

float *
aus_fifo_extend (AusFifo *self, gsize n_rows)
{
  gsize held = (gsize) (self->end - self->start);

  if (self->skipped + held + n_rows > self->capacity)
    {
      memmove (self->data, aus_fifo_row (self, self->start), held * self->width * sizeof (float));
      self->skipped = 0;

      /* The slack keeps the cost of moving rows constant per row. */
      if (2 * (held + n_rows) > self->capacity)
        {
          self->capacity = 2 * (held + n_rows);
          self->data = g_realloc_n (self->data, self->capacity * self->width, sizeof (float));
        }
    }

  self->end += (gint64) n_rows;

  return aus_fifo_row (self, self->end - (gint64) n_rows);
}

void
aus_fifo_append (AusFifo *self, const float *rows, gsize n_rows)
{
  float *target = aus_fifo_extend (self, n_rows);

  if (rows != NULL)
    memcpy (target, rows, n_rows * self->width * sizeof (float));
  else
    memset (target, 0, n_rows * self->width * sizeof (float));
}

void
aus_fifo_drop_before (AusFifo *self, gint64 row)
{
  row = CLAMP (row, self->start, self->end);
  self->skipped += (gsize) (row - self->start);
  self->start = row;
}

gsize
aus_fifo_take (AusFifo *self, float *rows, gsize max_rows)
{
  gsize n_rows = MIN (max_rows, (gsize) (self->end - self->start));

  memcpy (rows, aus_fifo_row (self, self->start), n_rows * self->width * sizeof (float));
  aus_fifo_drop_before (self, self->start + (gint64) n_rows);

  return n_rows;
}
