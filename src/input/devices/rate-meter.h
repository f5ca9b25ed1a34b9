/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define AUS_RATE_METER_MARKS 256

/* Measures the rate of a stream without a clock of its own, from when its samples arrive. It
 * follows the last two seconds or so, and starts as zeros. */
typedef struct
{
  struct
  {
    double time;
    double count;
  } marks[AUS_RATE_METER_MARKS];
  guint n_marks;
} AusRateMeter;

/* By this time, in seconds, so many samples had arrived in all. */
void aus_rate_meter_add (AusRateMeter *self, double time, gint64 count);
/* In samples a second, or 0 until it has watched for long enough. */
double aus_rate_meter_read (const AusRateMeter *self);
