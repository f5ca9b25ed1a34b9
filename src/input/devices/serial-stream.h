/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "dsp/fifo.h"
#include "input/text/readings.h"

/* Finds the readings in bytes as they come from a board, in pieces of any size. It starts as
 * zeros. */
typedef struct
{
  AusReadings readings;
  gint64 n_bytes;

  gboolean in_step; /* Whether a line has ended, so that the present one is whole. */
  gsize length;
  char line[64];
} AusSerialStream;

/* Appends them as fractions of a 10-bit converter's range. */
void aus_serial_stream_push (AusSerialStream *self, const char *bytes, gsize n_bytes,
                             AusFifo *samples);
