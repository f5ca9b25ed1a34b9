/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/text/stamp.h"

#include <math.h>

/* In a shape, 0 stands for any digit. */
static gboolean
take_shape (AusSpan *rest, const char *shape)
{
  gsize length = strlen (shape);

  if ((gsize) (rest->end - rest->start) < length)
    return FALSE;

  for (gsize i = 0; i < length; i++)
    if (shape[i] == '0' ? !g_ascii_isdigit (rest->start[i]) : shape[i] != rest->start[i])
      return FALSE;

  rest->start += length;

  return TRUE;
}

static gboolean
take_any (AusSpan *rest, const char *const *shapes)
{
  for (guint i = 0; shapes[i] != NULL; i++)
    if (take_shape (rest, shapes[i]))
      return TRUE;

  return FALSE;
}

static double
read_pair (const char *digits)
{
  return 10 * (digits[0] - '0') + (digits[1] - '0');
}

static double
take_fraction (AusSpan *rest)
{
  AusSpan with_comma = *rest;
  double fraction = 0, unit = 1;

  /* Only the IDE's arrow tells a decimal comma from one before a value. */
  if (!take_shape (rest, ".") && !(take_shape (&with_comma, ",000 ->") && take_shape (rest, ",")))
    return 0;

  while (take_shape (rest, "0"))
    {
      unit /= 10;
      fraction += unit * (rest->start[-1] - '0');
    }

  return fraction;
}

double
aus_stamp_take (AusSpan *line)
{
  static const char *const dates[] = { "0000-00-00 ", "0000-00-00T", "0 days ", NULL };
  static const char *const zones[] = { "Z", "+00:00", "-00:00", NULL };
  static const char *const endings[] = { " ->", " >", "]", ",", ";", NULL };
  AusSpan rest = *line;
  const char *clock;
  double seconds;

  take_shape (&rest, "[");
  take_any (&rest, dates);
  clock = rest.start;
  if (!take_shape (&rest, "00:00:00"))
    return NAN;

  seconds = 3600 * read_pair (clock) + 60 * read_pair (clock + 3) + read_pair (clock + 6);
  seconds += take_fraction (&rest);
  take_any (&rest, zones);
  take_any (&rest, endings);
  *line = rest;

  return seconds;
}
