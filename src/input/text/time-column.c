/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/text/time-column.h"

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
          g_strdup_printf ("^(t|time)?[ _(\\[]*%s[)\\].]?$", units[i].pattern);

      if (g_regex_match_simple (pattern, text, G_REGEX_CASELESS, 0))
        return units[i].seconds;
    }

  return 0;
}
