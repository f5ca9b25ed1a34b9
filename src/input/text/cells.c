/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/text/cells.h"

#include <math.h>
#include <string.h>

#define MINUS_SIGN "\u2212"
/* More digits than a guint64 is sure to hold are beyond a double's precision too. */
#define MAX_MANTISSA G_GUINT64_CONSTANT (1000000000000000000)
#define MAX_EXPONENT 9999

/* A separator between quotes belongs to the cell. An inch mark inside one opens nothing. */
static const char *
find_cell_end (AusSpan rest, char separator)
{
  const char *c = aus_span_find (rest, separator, '"');

  for (gboolean quoted = FALSE; c < rest.end && (*c != separator || quoted); c++)
    quoted ^= *c == '"' && (quoted || c == rest.start || c[-1] == '"' || c[-1] == ' ');

  return c;
}

static AusSpan
unwrap (AusSpan cell)
{
  if (cell.start == cell.end ||
      ((signed char) *cell.start > '"' && (signed char) cell.end[-1] > '"'))
    return cell;

  cell = aus_span_trim (cell);

  return cell.end - cell.start >= 2 && *cell.start == '"' && cell.end[-1] == '"'
             ? aus_span_trim ((AusSpan){ cell.start + 1, cell.end - 1 })
             : cell;
}

guint
aus_cells_split (AusSpan line, char separator, AusSpan *cells)
{
  gboolean skips_empty = separator == AUS_SEPARATOR_SPACES;
  guint n_cells = 0;
  guint n_filled = 0;

  separator = skips_empty ? ' ' : separator;

  for (const char *c = line.start; c < line.end && n_cells < AUS_MAX_CELLS; c += c < line.end)
    {
      const char *end = find_cell_end ((AusSpan){ c, line.end }, separator);
      AusSpan cell = unwrap ((AusSpan){ c, end });

      c = end;
      if (cell.end > cell.start || !skips_empty)
        cells[n_cells++] = cell;
      if (cell.end > cell.start)
        n_filled = n_cells;
    }

  return n_filled;
}

char *
aus_cell_to_text (AusSpan cell)
{
  g_autofree char *utf8 = aus_span_to_utf8 (cell);
  GString *text = g_string_new (utf8);

  g_string_replace (text, "\"\"", "\"", 0);
  g_string_replace (text, "\u00a0", " ", 0);

  return g_strstrip (g_string_free (text, FALSE));
}

static gboolean
names_no_number (AusSpan word)
{
  static const char *const names[] = { "nan", "nan(ind)", "na",     "n/a",    "#n/a",   "#num!",
                                       "inf", "infinity", "1.#inf", "1.#ind", "1.#qnan" };
  gsize length = (gsize) (word.end - word.start);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (length == strlen (names[i]) && g_ascii_strncasecmp (word.start, names[i], length) == 0)
      return TRUE;

  return FALSE;
}

static inline int
read_sign (AusSpan *rest)
{
  char first = rest->start < rest->end ? *rest->start : '\0';

  if (first == *MINUS_SIGN && aus_span_has_prefix (*rest, MINUS_SIGN))
    {
      rest->start += strlen (MINUS_SIGN);
      return -1;
    }

  rest->start += (first == '-') | (first == '+');

  return first == '-' ? -1 : 1;
}

static inline gboolean
at_digit (const AusSpan *rest)
{
  return rest->start < rest->end && *rest->start >= '0' && *rest->start <= '9';
}

/* Returns how many there were. Those that did not fit are counted in n_dropped too. */
static inline int
read_digits (AusSpan *rest, guint64 *mantissa, int *n_dropped)
{
  const char *first = rest->start;

  for (; at_digit (rest); rest->start++)
    if (G_LIKELY (*mantissa < MAX_MANTISSA))
      *mantissa = 10 * *mantissa + (guint) (*rest->start - '0');
    else
      ++*n_dropped;

  return (int) (rest->start - first);
}

static inline gboolean
read_exponent (AusSpan *rest, int *exponent)
{
  int sign = read_sign (rest);
  gboolean found = at_digit (rest);
  int size = 0;

  for (; at_digit (rest); rest->start++)
    size = MIN (10 * size + *rest->start - '0', MAX_EXPONENT);
  *exponent += sign * size;

  return found;
}

static double
scale (guint64 mantissa, int exponent)
{
  static const double powers[] = { 1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22 };
  guint size = (guint) ABS (exponent);
  double power = size < G_N_ELEMENTS (powers) ? powers[size] : pow (10, size);

  return mantissa == 0 ? 0 : exponent < 0 ? (double) mantissa / power : (double) mantissa * power;
}

/* strtod() would take several times as long as all the rest of reading a table. */
gboolean
aus_cell_to_number (AusSpan cell, double *value)
{
  int sign = read_sign (&cell);
  AusSpan rest = cell;
  guint64 mantissa = 0;
  int exponent = 0;
  gboolean valid = read_digits (&rest, &mantissa, &exponent) > 0;

  if (rest.start < rest.end && (*rest.start == '.' || *rest.start == ','))
    {
      int n_decimals;

      rest.start++;
      n_decimals = read_digits (&rest, &mantissa, &exponent);
      exponent -= n_decimals;
      valid |= n_decimals > 0;
    }

  if (valid && rest.start < rest.end && (*rest.start == 'e' || *rest.start == 'E'))
    {
      rest.start++;
      valid = read_exponent (&rest, &exponent);
    }

  valid = valid && rest.start == rest.end;
  *value = valid ? sign * scale (mantissa, exponent) : NAN;

  return valid || names_no_number (cell);
}
