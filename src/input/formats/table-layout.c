/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/formats/table-layout.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "input/formats/format.h"
#include "input/formats/table-separator.h"
#include "input/text/cells.h"
#include "input/text/time-column.h"

#define MIN_NUMERIC_SHARE 0.8
/* A column of times rises evenly, but for its rounding. */
#define MAX_TIME_BEND 0.002

/* The first lines of a table, sorted by what they are. */
typedef struct
{
  const char *heads;
  const char *counts;
  GPtrArray *rows;
} Parts;

static guint
split (const AusTableLayout *self, const char *line, AusSpan *cells)
{
  return aus_cells_split (aus_span_of_string (line), self->separator, cells);
}

static gboolean
is_blank (const char *line)
{
  return line[strspn (line, " \t;,|\"")] == '\0';
}

/* AcqKnowledge follows its column heads with each channel's count of samples. */
static gboolean
is_count_row (const AusTableLayout *self, const Parts *parts, const char *line)
{
  if (parts->counts != NULL || parts->rows->len > 0)
    return FALSE;
  if (g_regex_match_simple ("^\\W*\\d[\\d.,]* samples?\\b", line, G_REGEX_CASELESS, 0))
    return TRUE;

  /* Heads such as "CH1" are AcqKnowledge's even where the lines above them are missing. */
  return (self->header.names->len > 0 ||
          (parts->heads != NULL && g_regex_match_simple ("\\bCH\\d", parts->heads, 0, 0))) &&
         g_regex_match_simple (parts->heads != NULL ? "^[ \\t;,|\"]*([1-9]\\d*[ \\t;,|\"]*)++$"
                                                    : "^[ \\t;,|\"]*([1-9]\\d{3,}[ \\t;,|\"]*)++$",
                               line, 0, 0);
}

static gboolean
sort_lines (AusTableLayout *self, const GPtrArray *lines, Parts *parts)
{
  guint n_others = 0;

  for (guint i = self->header.n_lines; i < lines->len; i++)
    {
      char *line = lines->pdata[i];

      if (is_blank (line))
        continue;

      if (is_count_row (self, parts, line))
        parts->counts = line;
      else if (aus_line_is_numeric (line))
        g_ptr_array_add (parts->rows, line);
      else if (parts->rows->len == 0)
        parts->heads = line;
      else
        n_others++;

      if (parts->rows->len == 0)
        self->n_lines_before = i + 1;
    }

  return parts->rows->len > 0 &&
         (self->header.n_lines > 0 ||
          parts->rows->len >=
              MIN_NUMERIC_SHARE * (parts->rows->len + n_others + self->n_lines_before));
}

static double
read_first_cell (const AusTableLayout *self, const char *row)
{
  AusSpan cells[AUS_MAX_CELLS];
  double value = NAN;

  if (split (self, row, cells) > 0)
    aus_cell_to_number (cells[0], &value);

  return value;
}

static gboolean
first_column_rises_evenly (const AusTableLayout *self, const GPtrArray *rows)
{
  /* The last row may be cut. */
  guint n_rows = MAX (rows->len, 2) - 1;
  double first = read_first_cell (self, rows->pdata[0]);
  double rise = read_first_cell (self, rows->pdata[n_rows - 1]) - first;
  double before = first;
  double bend = 0, largest_step = 0;

  for (guint i = 1; i < n_rows; i++)
    {
      double value = read_first_cell (self, rows->pdata[i]);

      if (!(value >= before))
        return FALSE;
      bend = MAX (bend, fabs (value - first - rise * i / (n_rows - 1)));
      largest_step = MAX (largest_step, value - before);
      before = value;
    }

  return rise > 0 && bend <= MAX_TIME_BEND * rise + largest_step;
}

/* Returns the heads as texts, or none where they do not fit the columns. */
static GPtrArray *
read_heads (const AusTableLayout *self, const char *line, guint n_columns)
{
  GPtrArray *heads = g_ptr_array_new_with_free_func (g_free);
  AusSpan cells[AUS_MAX_CELLS];
  guint n_cells = line != NULL ? split (self, line, cells) : 0;

  for (guint i = 0; n_cells >= n_columns && i < n_cells; i++)
    g_ptr_array_add (heads, aus_cell_to_text (cells[i]));

  return heads;
}

static gboolean
find_columns (AusTableLayout *self, const Parts *parts, GError **error)
{
  AusTableHeader *header = &self->header;
  guint n_listed = header->names->len;
  g_autoptr (GPtrArray) heads = NULL;
  AusSpan cells[AUS_MAX_CELLS];
  guint n_columns = 0;

  for (guint i = 0; i < parts->rows->len; i++)
    {
      guint n_cells = split (self, parts->rows->pdata[i], cells);

      n_columns = MAX (n_columns, n_cells);
    }

  heads = read_heads (self, parts->heads, n_columns);
  if (heads->len > 0)
    self->time_unit = aus_parse_time_unit (heads->pdata[0]);

  if (n_listed > 0)
    self->has_time = self->time_unit > 0 || MAX (n_columns, heads->len) > n_listed;
  else
    self->has_time =
        n_columns > 1 && (self->time_unit > 0 || first_column_rises_evenly (self, parts->rows));

  self->n_channels = n_listed > 0 ? n_listed : n_columns - self->has_time;
  if (self->n_channels == 0 || !aus_format_check_channels (self->n_channels, error))
    return FALSE;

  /* One column more than was listed is time only if it behaves so. It may be a decimal comma. */
  if (self->has_time && self->time_unit == 0 && self->separator == ',' && parts->rows->len > 2 &&
      !first_column_rises_evenly (self, parts->rows))
    self->has_time = FALSE;

  for (guint i = n_listed; i < self->n_channels; i++)
    {
      g_ptr_array_add (header->names, heads->len == n_columns
                                          ? g_strdup (heads->pdata[i + self->has_time])
                                          : NULL);
      g_ptr_array_add (header->units, NULL);
    }

  return TRUE;
}

static void
read_counts (AusTableLayout *self, const char *line)
{
  g_autofree char *spaced = g_strdelimit (g_strdup (line), "\t;,|\"", ' ');
  AusSpan cells[AUS_MAX_CELLS];
  guint n_cells = aus_cells_split (aus_span_of_string (spaced), AUS_SEPARATOR_SPACES, cells);
  guint n_counts = 0;

  for (guint i = 0; i < n_cells; i++)
    if (g_ascii_isdigit (*cells[i].start) && n_counts++ < self->n_channels)
      self->counts[n_counts - 1] = g_ascii_strtoll (cells[i].start, NULL, 10);

  if (n_counts != self->n_channels)
    memset (self->counts, 0, sizeof self->counts);
}

static gboolean
find_gaps (const AusTableLayout *self, const GPtrArray *rows)
{
  AusSpan cells[AUS_MAX_CELLS];

  for (guint i = 1; i < self->n_channels; i++)
    if (self->counts[i] != self->counts[0])
      return TRUE;

  for (guint row = 0; row + 1 < rows->len; row++)
    {
      guint n_cells = split (self, rows->pdata[row], cells);

      for (guint i = 0; i < self->n_channels + self->has_time; i++)
        if (i >= n_cells || cells[i].start == cells[i].end)
          return TRUE;
    }

  return FALSE;
}

/* It matters only where a comma could be either. */
static guint
count_stated_columns (const AusTableLayout *self, const Parts *parts)
{
  if (parts->heads != NULL && strchr (parts->heads, ',') != NULL)
    return 2;

  return parts->heads != NULL || self->header.names->len > 1 ? self->header.names->len : 0;
}

gboolean
aus_table_layout_find (AusTableLayout *self, const GPtrArray *lines, GError **error)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new ();
  Parts parts = { .rows = rows };

  if (!aus_table_header_parse (&self->header, lines, error))
    return FALSE;

  self->n_lines_before = self->header.n_lines;
  if (!sort_lines (self, lines, &parts))
    return self->header.rate_hz > 0 &&
           aus_input_refuse (error, _ ("The file is cut off after its header and holds no sound"));

  self->separator = aus_rows_find_separator ((char **) rows->pdata, rows->len,
                                             count_stated_columns (self, &parts));
  if (!find_columns (self, &parts, error))
    return FALSE;

  if (parts.counts != NULL)
    read_counts (self, parts.counts);
  self->has_gaps = find_gaps (self, rows);

  return TRUE;
}

void
aus_table_layout_clear (AusTableLayout *self)
{
  aus_table_header_clear (&self->header);
}
