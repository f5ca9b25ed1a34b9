/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "dsp/framer.h"

void
aus_framer_init (AusFramer *self, gsize length, gsize hop, AusFrameFunc func, gpointer user_data)
{
  g_return_if_fail (hop > 0 && hop <= length);

  *self = (AusFramer){ .length = length, .hop = hop, .func = func, .user_data = user_data };
  aus_fifo_init (&self->samples, 1, (length - hop) / 2);
}

void
aus_framer_clear (AusFramer *self)
{
  aus_fifo_clear (&self->samples);
}

static void
give_frames (AusFramer *self)
{
  AusFifo *fifo = &self->samples;

  for (; fifo->end - fifo->start >= (gint64) self->length; self->n_frames++)
    {
      self->func (aus_fifo_row (fifo, fifo->start), self->user_data);
      aus_fifo_drop_before (fifo, fifo->start + (gint64) self->hop);
    }
}

void
aus_framer_push (AusFramer *self, const float *samples, gsize n_samples)
{
  aus_fifo_append (&self->samples, samples, n_samples);
  give_frames (self);
}

void
aus_framer_push_filtered (AusFramer *self, AusFilter *filter, const float *samples, gsize n_samples)
{
  aus_filter_process (filter, samples, aus_fifo_extend (&self->samples, n_samples), n_samples);
  give_frames (self);
}

void
aus_framer_finish (AusFramer *self)
{
  aus_framer_push (self, NULL, (self->length - self->hop + 1) / 2);
}
