/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/text/span.h"

/* One line as a serial board prints it: a number, perhaps after the "12:00:01.234 -> " that the
 * Arduino IDE adds. */
typedef struct
{
  double value;
  guint n_digits; /* 0 unless it is digits alone. */
} AusReading;

gboolean aus_reading_parse (AusSpan line, AusReading *reading);

/* Turns such lines into samples. It passes over greetings, and mends a reading that lost digits or
 * ran into the next, for which it holds one reading back. It starts as zeros. */
typedef struct
{
  gint64 n_readings;
  gint64 n_passed_over;
  gint64 n_mended;
  gint64 n_not_counts; /* Those with a sign or a point. */

  AusReading before;
  AusReading held;
} AusReadings;

/* Each returns whether it has set a sample. */
gboolean aus_readings_push (AusReadings *self, AusSpan line, double *sample);
gboolean aus_readings_add (AusReadings *self, const AusReading *reading, double *sample);
gboolean aus_readings_finish (AusReadings *self, double *sample);
