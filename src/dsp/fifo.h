/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* A queue of rows of floats. Rows are addressed by their place in the whole stream, and those
 * that are still held lie side by side in memory. */
typedef struct
{
  float *data;
  gsize width;
  gsize capacity;
  gsize skipped; /* Dropped rows that still lie at the head of data. */
  gint64 start;  /* The first row held. */
  gint64 end;    /* One past the last. */
} AusFifo;

/* The queue starts with n_zeros rows of silence before row 0. */
void aus_fifo_init (AusFifo *self, gsize width, gsize n_zeros);
void aus_fifo_clear (AusFifo *self);

/* Returns the new rows for the caller to fill. Earlier pointers into the queue become invalid. */
float *aus_fifo_extend (AusFifo *self, gsize n_rows);
/* Appends zeros where rows is NULL. */
void aus_fifo_append (AusFifo *self, const float *rows, gsize n_rows);
void aus_fifo_drop_before (AusFifo *self, gint64 row);
/* Moves the first rows out, and returns how many there were. */
gsize aus_fifo_take (AusFifo *self, float *rows, gsize max_rows);

static inline float *
aus_fifo_row (const AusFifo *self, gint64 row)
{
  g_assert (row >= self->start && row <= self->end);

  return self->data + (self->skipped + (gsize) (row - self->start)) * self->width;
}
