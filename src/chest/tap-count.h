/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* A breathing rate from a tap for each breath. It starts as zeros. Times are in seconds. */
typedef struct
{
  guint n_taps;
  double first;
  double last;
} AusTapCount;

/* The WHO asks for a whole minute. */
#define AUS_TAP_COUNT_SECONDS 60

/* A tap after the count is over is passed over. */
void aus_tap_count_add (AusTapCount *self, double time);
/* Whether the minute has passed, or the tapping has stopped. */
gboolean aus_tap_count_is_over (const AusTapCount *self, double time);
/* A whole number a minute, or NAN while there are too few taps. */
double aus_tap_count_get_rate (const AusTapCount *self);
