/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chest/tap-count.h"

#include <math.h>

#define MIN_TAPS 5
/* Longer than an infant's pauses, which belong in the count. */
#define MAX_PAUSE_SECONDS 15

gboolean
aus_tap_count_is_over (const AusTapCount *self, double time)
{
  return self->n_taps > 0 &&
         (time - self->first > AUS_TAP_COUNT_SECONDS || time - self->last > MAX_PAUSE_SECONDS);
}

void
aus_tap_count_add (AusTapCount *self, double time)
{
  if (aus_tap_count_is_over (self, time))
    return;

  if (self->n_taps++ == 0)
    self->first = time;
  self->last = time;
}

/* The first tap only starts the clock. */
double
aus_tap_count_get_rate (const AusTapCount *self)
{
  if (self->n_taps < MIN_TAPS || self->last <= self->first)
    return NAN;

  return round (60 * (self->n_taps - 1) / (self->last - self->first));
}
