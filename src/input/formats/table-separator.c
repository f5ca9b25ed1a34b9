/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/formats/table-separator.h"

#include <string.h>

#include "input/text/cells.h"

/* Volts about an offset cover few whole numbers. A column of its own would cover more. */
#define MAX_WHOLE_RANGE 10

gboolean
aus_line_is_numeric (const char *line)
{
  g_autofree char *spaced = g_strdelimit (g_strdup (line), "\t;,|\"", ' ');
  AusSpan cells[AUS_MAX_CELLS];
  guint n_cells = aus_cells_split (aus_span_of_string (spaced), AUS_SEPARATOR_SPACES, cells);
  double value;

  for (guint i = 0; i < n_cells; i++)
    if (!aus_cell_to_number (cells[i], &value))
      return FALSE;

  return n_cells > 0;
}

static guint
count_columns (char *const *rows, guint n_rows, char separator)
{
  AusSpan cells[AUS_MAX_CELLS];
  guint most = 0;

  for (guint i = 0; i < n_rows; i++)
    {
      guint n_cells = aus_cells_split (aus_span_of_string (rows[i]), separator, cells);

      most = MAX (most, n_cells);
    }

  return most;
}

static gboolean
any_holds (char *const *rows, guint n_rows, const char *pattern)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);

  for (guint i = 0; i < n_rows; i++)
    if (g_regex_match (regex, rows[i], 0, NULL))
      return TRUE;

  return FALSE;
}

/* "0,385" is one number or two. */
static gboolean
comma_is_decimal (char *const *rows, guint n_rows, guint n_columns)
{
  gint64 low = G_MAXINT32, high = -G_MAXINT32;

  if (any_holds (rows, n_rows, "[.\"]|,.*,|,\\D|,$|^,"))
    return FALSE;
  if (n_columns > 0)
    return n_columns == 1;
  if (any_holds (rows, n_rows, ",0\\d|^\\s*-0,|^[^,]+$"))
    return TRUE;

  for (guint i = 0; i < n_rows; i++)
    {
      gint64 whole = g_ascii_strtoll (rows[i], NULL, 10);

      low = MIN (low, MAX (whole, -G_MAXINT32));
      high = MAX (high, MIN (whole, G_MAXINT32));
    }

  return high - low <= MAX_WHOLE_RANGE && n_rows > MAX_WHOLE_RANGE + 1;
}

char
aus_rows_find_separator (char *const *rows, guint n_rows, guint n_columns)
{
  for (const char *separator = ";|\t"; *separator != '\0'; separator++)
    for (guint i = 0; i < n_rows; i++)
      if (strchr (rows[i], *separator) != NULL)
        return *separator;

  /* Two spaces are an empty cell, unless they line the columns up. */
  if (any_holds (rows, n_rows, "[^, ] +[^, ]"))
    return count_columns (rows, n_rows, ' ') == count_columns (rows, n_rows, AUS_SEPARATOR_SPACES)
               ? ' '
               : AUS_SEPARATOR_SPACES;

  return comma_is_decimal (rows, n_rows, n_columns) ? AUS_SEPARATOR_NONE : ',';
}
