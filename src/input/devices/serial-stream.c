/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/devices/serial-stream.h"

#include <math.h>

#include "input/source.h"

#define MID_SCALE 512

static void
end_line (AusSerialStream *self, AusFifo *samples)
{
  AusSpan line = { self->line, self->line + self->length };
  double value;

  if (self->in_step && self->length < sizeof self->line &&
      aus_readings_push (&self->readings, line, &value) && fabs (value) <= AUS_MAX_SAMPLE)
    *aus_fifo_extend (samples, 1) = (float) (value / MID_SCALE - 1);

  self->in_step = TRUE;
  self->length = 0;
}

void
aus_serial_stream_push (AusSerialStream *self, const char *bytes, gsize n_bytes, AusFifo *samples)
{
  self->n_bytes += (gint64) n_bytes;

  for (gsize i = 0; i < n_bytes; i++)
    if (bytes[i] == '\n' || bytes[i] == '\r')
      end_line (self, samples);
    else if (self->length < sizeof self->line)
      self->line[self->length++] = bytes[i];
}
