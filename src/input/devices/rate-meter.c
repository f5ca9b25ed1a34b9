/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/devices/rate-meter.h"

#include <string.h>

#define MARK_SECONDS 0.01
#define MIN_SECONDS 1.2
#define MAX_SECONDS 2.4

void
aus_rate_meter_add (AusRateMeter *self, double time, gint64 count)
{
  guint n_old = 0;

  /* What comes in one burst is one mark. */
  if (self->n_marks > 1 && time - self->marks[self->n_marks - 2].time < 2 * MARK_SECONDS)
    self->n_marks--;

  while (n_old < self->n_marks && (self->n_marks - n_old >= AUS_RATE_METER_MARKS ||
                                   time - self->marks[n_old].time > MAX_SECONDS))
    n_old++;
  self->n_marks -= n_old;
  memmove (self->marks, self->marks + n_old, self->n_marks * sizeof self->marks[0]);

  self->marks[self->n_marks].time = time;
  self->marks[self->n_marks++].count = (double) count;
}

/* Of the marks between two times, the one that was least delayed on its way. */
static guint
find_promptest (const AusRateMeter *self, double from, double to, double rate_hz)
{
  double best_lead = -G_MAXDOUBLE;
  guint best = 0;

  for (guint i = 0; i < self->n_marks; i++)
    {
      double lead = self->marks[i].count - rate_hz * self->marks[i].time;

      if (self->marks[i].time >= from && self->marks[i].time <= to && lead > best_lead)
        {
          best_lead = lead;
          best = i;
        }
    }

  return best;
}

/* Samples can arrive late, but never early. A line through the promptest mark of the first third
 * and that of the last is thus true even on a busy computer, where a fitted line would not be. */
double
aus_rate_meter_read (const AusRateMeter *self)
{
  guint first = 0;
  guint last = MAX (self->n_marks, 1) - 1;
  double start = self->marks[first].time;
  double end = self->marks[last].time;
  double rate_hz = 0;

  for (guint round = 0; end - start >= MIN_SECONDS && round < 4; round++)
    {
      rate_hz = (self->marks[last].count - self->marks[first].count) /
                (self->marks[last].time - self->marks[first].time);
      first = find_promptest (self, start, start + (end - start) / 3, rate_hz);
      last = find_promptest (self, end - (end - start) / 3, end, rate_hz);
    }

  return rate_hz;
}
