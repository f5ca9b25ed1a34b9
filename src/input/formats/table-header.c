/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/formats/table-header.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "input/formats/format.h"
#include "input/formats/table-notes.h"
#include "input/text/cells.h"
#include "input/text/time-column.h"

/* The interval follows the file's name and perhaps a date, or a title that someone added. */
#define MAX_LINES_BEFORE 20
/* An interval is printed to six digits, so 44100 Hz reads as 44099.9. */
#define INTERVAL_PRECISION 1e-5

/* A spreadsheet pads each line with separators, and may put it in quotes. */
static char *
unpad (const char *line)
{
  AusSpan span = aus_span_of_string (line);
  AusSpan cells[AUS_MAX_CELLS];

  while (span.end > span.start && strchr ("\t;,| ", span.end[-1]) != NULL)
    span.end--;

  return aus_cells_split (span, AUS_SEPARATOR_NONE, cells) > 0 ? aus_cell_to_text (cells[0])
                                                               : g_strdup ("");
}

/* Returns the number and the word that a pattern captures. */
static gboolean
match_line (const char *line, const char *pattern, double *number, char **word)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_CASELESS, 0, NULL);
  g_autofree char *text = unpad (line);
  g_autoptr (GMatchInfo) match = NULL;
  g_autofree char *digits = NULL;

  if (!g_regex_match (regex, text, 0, &match))
    return FALSE;

  digits = g_match_info_fetch (match, 1);
  aus_cell_to_number (aus_span_of_string (digits), number);
  if (word != NULL)
    *word = g_match_info_fetch (match, 2);

  return TRUE;
}

static gboolean
parse_interval (AusTableHeader *self, const GPtrArray *lines, GError **error)
{
  for (guint i = 0; i < MIN (lines->len, MAX_LINES_BEFORE); i++)
    {
      g_autofree char *shown = aus_span_to_excerpt (aus_span_of_string (lines->pdata[i]));
      g_autofree char *unit = NULL;
      double interval;

      if (!match_line (lines->pdata[i],
                       "^([-+]?[0-9.,]+(?:e[-+]?[0-9]+)?)\\s*(\\S+?)\\s*/\\s*sample$", &interval,
                       &unit))
        continue;

      self->n_lines = i + 1;
      self->rate_hz = 1 / (interval * aus_parse_time_unit (unit));
      if (fabs (self->rate_hz - round (self->rate_hz)) < INTERVAL_PRECISION * self->rate_hz)
        self->rate_hz = round (self->rate_hz);

      return (isfinite (self->rate_hz) && self->rate_hz > 0) ||
             aus_input_refuse (error, _ ("Line %u does not give the time between samples: “%s”"),
                               i + 1, shown);
    }

  return TRUE;
}

static gboolean
parse_channels (AusTableHeader *self, const GPtrArray *lines, GError **error)
{
  guint first = self->n_lines;
  double count = 0;

  while (first < MIN (lines->len, self->n_lines + MAX_LINES_BEFORE) &&
         !match_line (lines->pdata[first], "^([0-9]{1,9})\\s+channels?$", &count, NULL))
    first++;

  if (count == 0)
    return TRUE;
  if (!aus_format_check_channels ((gint64) count, error))
    return FALSE;

  self->n_lines = first + 1 + 2 * (guint) count;
  if (self->n_lines > lines->len)
    return aus_input_refuse (error, _ ("The file is cut off inside its list of channels"));

  for (guint i = first + 1; i < self->n_lines; i += 2)
    {
      g_ptr_array_add (self->names, unpad (lines->pdata[i]));
      g_ptr_array_add (self->units, unpad (lines->pdata[i + 1]));
    }

  return TRUE;
}

gboolean
aus_table_header_parse (AusTableHeader *self, const GPtrArray *lines, GError **error)
{
  self->names = g_ptr_array_new_with_free_func (g_free);
  self->units = g_ptr_array_new_with_free_func (g_free);

  if (!parse_interval (self, lines, error) || !parse_channels (self, lines, error))
    return FALSE;

  return self->n_lines > 0 || aus_table_notes_parse (self, lines, error);
}

void
aus_table_header_clear (AusTableHeader *self)
{
  g_clear_pointer (&self->names, g_ptr_array_unref);
  g_clear_pointer (&self->units, g_ptr_array_unref);
  g_clear_pointer (&self->started, g_date_time_unref);
}
