/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/text/time-column.h"

#include <math.h>

#include "input/limits.h"

#define MAX_BEND 0.002
/* A counter that goes up by 2 or by 10 is not taken for microseconds. */
#define MAX_GUESSED_RATE_HZ 96500

double
aus_parse_time_unit (const char *text)
{
  static const struct
  {
    const char *pattern;
    double seconds;
  } units[] = {
    { "(u|µ|μ|Âµ|micro)s(ec(ond)?s?)?", 1e-6 },
    { "(m|milli)s(ec(ond)?s?)?", 1e-3 },
    { "s(ec(ond)?s?)?", 1 },
    { "min(ute)?s?", 60 },
    { "(hr|hour)s?", 3600 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    {
      g_autofree char *pattern =
          g_strdup_printf ("^(t|time|timestamp|elapsed)?[ _(\\[]*%s[)\\].]?$", units[i].pattern);

      if (g_regex_match_simple (pattern, text, G_REGEX_CASELESS, 0))
        return units[i].seconds;
    }

  return 0;
}

gboolean
aus_values_rise_evenly (const GArray *values)
{
  const double *value = (const double *) (gpointer) values->data;
  guint n_steps = MAX (values->len, 1) - 1;
  double rise = n_steps > 0 ? value[n_steps] - value[0] : 0;
  double bend = 0, largest_step = 0;

  for (guint i = 1; i <= n_steps; i++)
    {
      if (!(value[i] >= value[i - 1]))
        return FALSE;
      bend = MAX (bend, fabs (value[i] - value[0] - rise * i / n_steps));
      largest_step = MAX (largest_step, value[i] - value[i - 1]);
    }

  return rise > 0 && bend <= MAX_BEND * rise + largest_step;
}

double
aus_time_step_to_rate (double step, double unit_seconds)
{
  static const double units[] = { 1, 1e-3, 1e-6 };

  if (!(step > 0))
    return 0;
  if (unit_seconds > 0)
    return round (10 / (step * unit_seconds)) / 10;

  for (guint i = 0; i < G_N_ELEMENTS (units); i++)
    {
      double rate_hz = round (10 / (step * units[i])) / 10;

      if (rate_hz >= AUS_MIN_RATE_HZ && rate_hz <= MAX_GUESSED_RATE_HZ)
        return rate_hz;
    }

  return 0;
}
