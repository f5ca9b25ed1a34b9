/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "night/periods.h"

#include <math.h>

#define MAX_SHORT_PERIODS 16

static AusPeriods
cut (const AusNight *night, double length)
{
  double past_hour =
      60 * g_date_time_get_minute (night->started) + g_date_time_get_seconds (night->started);
  double start = -fmod (past_hour, length);

  return (AusPeriods){ start, length,
                       (guint) MAX (ceil ((night->tally.seconds - start) / length), 1) };
}

AusPeriods
aus_hours_of_night (const AusNight *night)
{
  return cut (night, 3600);
}

AusPeriods
aus_periods_of_night (const AusNight *night)
{
  static const double lengths[] = { 1, 5, 10, 60, 300, 900 };

  for (guint i = 0; i < G_N_ELEMENTS (lengths); i++)
    if (night->tally.seconds <= MAX_SHORT_PERIODS * lengths[i])
      return cut (night, lengths[i]);

  return aus_hours_of_night (night);
}

AusCoughMeasures
aus_periods_measure (AusPeriods self, const AusNight *night, guint index)
{
  double start = self.start + index * self.length;

  return aus_tally_measure (&night->tally, start, start + self.length);
}
