/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/text/readings.h"

#include <math.h>
#include <string.h>

#include "input/text/cells.h"
#include "input/text/stamp.h"

/* Two readings that run together are at least this many times too large. */
#define JOINED_FACTOR 4
#define MAX_DIGITS 9
#define MAX_NOT_COUNTS_SHARE 0.01

static inline gboolean
read_whole_number (AusSpan line, AusReading *reading)
{
  guint whole = 0;

  if (line.start == line.end || line.end - line.start > MAX_DIGITS)
    return FALSE;

  for (const char *c = line.start; c < line.end; c++)
    {
      if (*c < '0' || *c > '9')
        return FALSE;
      whole = 10 * whole + (guint) (*c - '0');
    }

  reading->value = whole;
  reading->n_digits = (guint) (line.end - line.start);

  return TRUE;
}

gboolean
aus_reading_parse (AusSpan line, AusReading *reading)
{
  if (read_whole_number (line, reading))
    return TRUE;

  line = aus_span_trim (line);
  aus_stamp_take (&line);
  reading->n_digits = 0;
  line = aus_span_trim (line);

  /* On a console a comma stands between two values, never inside one. */
  return read_whole_number (line, reading) ||
         (aus_cell_to_number (line, &reading->value) && isfinite (reading->value) &&
          aus_span_find (line, ',', ',') == line.end);
}

/* Losing a digit at least halves a number. A real swing that far would move the neighbours too. */
static gboolean
is_mangled (const AusReading *self, const AusReading *a, const AusReading *b)
{
  double low = MIN (a->value, b->value);
  double high = MAX (a->value, b->value);

  if (self->n_digits == 0 || MIN (a->n_digits, b->n_digits) < 3)
    return FALSE;

  if (self->n_digits > MAX (a->n_digits, b->n_digits))
    return self->value > JOINED_FACTOR * high;

  return self->n_digits < MIN (a->n_digits, b->n_digits) && self->value <= low / 2 &&
         high - low < (low - self->value) / 2;
}

/* Only a converter's counts rest far from zero. A signed number is short at every crossing. */
static gboolean
are_counts (const AusReadings *self)
{
  return self->n_not_counts <= MAX_NOT_COUNTS_SHARE * (double) self->n_readings;
}

/* At either end of the stream there is one neighbour, and a mangled reading is dropped. */
static gboolean
release (AusReadings *self, const AusReading *next, double *sample)
{
  const AusReading *a = self->n_readings > 1 ? &self->before : next;
  const AusReading *b = next != NULL ? next : a;
  gboolean mangled = a != NULL && are_counts (self) && a->n_digits != self->held.n_digits &&
                     is_mangled (&self->held, a, b);

  self->n_mended += mangled;
  if (mangled)
    self->held = (AusReading){ (a->value + b->value) / 2, b->n_digits };
  *sample = self->held.value;

  return !mangled || a != b;
}

gboolean
aus_readings_add (AusReadings *self, const AusReading *reading, double *sample)
{
  gboolean released;

  self->n_not_counts += reading->n_digits == 0;
  released = self->n_readings > 0 && release (self, reading, sample);
  self->before = self->held;
  self->held = *reading;
  self->n_readings++;

  return released;
}

gboolean
aus_readings_push (AusReadings *self, AusSpan line, double *sample)
{
  AusReading reading;

  /* Nearly every line is a bare number after two of one length, which release() would pass. */
  if (self->n_readings > 1 && self->held.n_digits == self->before.n_digits &&
      read_whole_number (line, &reading))
    {
      *sample = self->before.value = self->held.value;
      self->held.value = reading.value;
      self->held.n_digits = reading.n_digits;
      self->n_readings++;
      return TRUE;
    }

  if (!aus_reading_parse (line, &reading))
    {
      line = aus_span_trim (line);
      self->n_passed_over += line.end > line.start;
      return FALSE;
    }

  return aus_readings_add (self, &reading, sample);
}

gboolean
aus_readings_finish (AusReadings *self, double *sample)
{
  return self->n_readings > 0 && release (self, NULL, sample);
}
