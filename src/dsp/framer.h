/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "dsp/fifo.h"
#include "dsp/filter.h"

typedef void (*AusFrameFunc) (const float *frame, gpointer user_data);

/* Cuts a stream into overlapping frames. Frame k is centred on samples k * hop to (k + 1) * hop,
 * with silence standing in beyond either end of the stream. */
typedef struct
{
  AusFifo samples;
  gsize length;
  gsize hop;
  gint64 n_frames;
  AusFrameFunc func;
  gpointer user_data;
} AusFramer;

void aus_framer_init (AusFramer *self, gsize length, gsize hop, AusFrameFunc func,
                      gpointer user_data);
void aus_framer_clear (AusFramer *self);
void aus_framer_push (AusFramer *self, const float *samples, gsize n_samples);
void aus_framer_push_filtered (AusFramer *self, AusFilter *filter, const float *samples,
                               gsize n_samples);
/* Gives the frames that were waiting for samples beyond the end, up to the last whole hop. */
void aus_framer_finish (AusFramer *self);
