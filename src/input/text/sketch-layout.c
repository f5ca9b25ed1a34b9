/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/text/sketch-layout.h"

#include <math.h>

#include "input/text/time-column.h"

/* Times rise in this share of the lines at least, even in milliseconds, and fall in hardly any. */
#define MIN_RISING_SHARE 0.02
#define MAX_FALLING_SHARE 0.005
#define MIN_TELLING_LINES 30
/* A step this many times the usual one is a pause, or a line that lost a digit. */
#define MAX_STEP_FACTOR 50

gboolean
aus_sketch_layout_parse (const AusSketchLayout *self, AusSpan text, AusSketchLine *line)
{
  return aus_sketch_line_parse (line, text) && line->shape == self->shape &&
         line->n_columns == self->n_columns;
}

gboolean
aus_sketch_layout_is_bare (const AusSketchLayout *self)
{
  return self->n_columns == 1 && self->shape == 1;
}

/* The shape of most lines, if most have one, outlasts all the others in a vote of one against one.
 */
static void
find_shape (AusSketchLayout *self, const GPtrArray *lines)
{
  guint lead = 0;

  for (guint i = 0; i < lines->len; i++)
    {
      AusSketchLine line;

      if (!aus_sketch_line_parse (&line, aus_span_of_string (lines->pdata[i])))
        continue;

      if (lead == 0)
        *self = (AusSketchLayout){ line.shape, line.n_columns };
      lead += line.shape == self->shape ? 1 : -1;
    }
}

/* Returns the AusSketchLines of that shape. */
static GArray *
collect_lines (AusSketchLayout *self, const GPtrArray *texts)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (AusSketchLine));
  guint n_filled = 0;

  for (guint i = 0; i < texts->len; i++)
    {
      AusSpan text = aus_span_trim (aus_span_of_string (texts->pdata[i]));
      AusSketchLine line;

      n_filled += text.end > text.start;
      if (aus_sketch_layout_parse (self, text, &line))
        g_array_append_val (lines, line);
      self->n_lines_before += lines->len == 0;
    }

  self->share = (double) lines->len / MAX (n_filled, 1);

  return lines;
}

/* Without the first and the last line, which may be cut. */
static GArray *
collect_column (const GArray *lines, guint column)
{
  GArray *values = g_array_new (FALSE, FALSE, sizeof (double));
  guint margin = lines->len > 2;

  for (guint i = margin; i < lines->len - margin; i++)
    g_array_append_val (values, g_array_index (lines, AusSketchLine, i).readings[column].value);

  return values;
}

static int
compare_numbers (gconstpointer a, gconstpointer b)
{
  double first = *(const double *) a;
  double second = *(const double *) b;

  return (first > second) - (first < second);
}

/* Returns the mean step of a column of times, and 0 for any other. */
static double
measure_time_step (const GArray *values)
{
  g_autoptr (GArray) rises = g_array_new (FALSE, FALSE, sizeof (double));
  guint n_falls = 0, n_steps = 0;
  double limit, total = 0;

  for (guint i = 1; i < values->len; i++)
    {
      double step = g_array_index (values, double, i) - g_array_index (values, double, i - 1);

      n_falls += step < 0;
      n_steps += step == 0;
      if (step > 0)
        g_array_append_val (rises, step);
    }

  if (values->len < MIN_TELLING_LINES || rises->len < MIN_RISING_SHARE * values->len ||
      n_falls > MAX_FALLING_SHARE * values->len)
    return 0;

  g_array_sort (rises, compare_numbers);
  limit = MAX_STEP_FACTOR * g_array_index (rises, double, rises->len / 2);
  for (guint i = 0; i < rises->len && g_array_index (rises, double, i) <= limit; i++, n_steps++)
    total += g_array_index (rises, double, i);

  return total / n_steps;
}

static void
note_times (AusSketchLayout *self, double step, const char *label)
{
  double unit = label != NULL ? aus_parse_time_unit (label) : 0;

  if (self->timed_rate_hz > 0)
    return;

  self->timed_rate_hz = aus_time_step_to_rate (step, unit);
  self->states_time_unit = unit > 0;
}

/* A constant is still one where a few lines have lost a digit of it. */
static void
add_channel (AusSketchLayout *self, guint column, const char *label, GArray *values,
             GPtrArray *channels)
{
  guint margin = (guint) (MAX_FALLING_SHARE * values->len);
  const double *sorted;
  AusChannel *channel;

  g_array_sort (values, compare_numbers);
  sorted = &g_array_index (values, double, 0);
  for (guint i = 0; i < values->len; i++)
    self->is_whole &= sorted[i] == floor (sorted[i]);

  aus_channels_add (channels, label, "ADC", 0);
  channel = channels->pdata[channels->len - 1];
  aus_channel_measure (channel, sorted + margin, values->len - 2 * margin);

  self->has_constant |= channel->min == channel->max;
  self->columns[self->n_channels++] = column;
}

gboolean
aus_sketch_layout_find (AusSketchLayout *self, const GPtrArray *texts, GPtrArray *channels)
{
  g_autoptr (GArray) lines = NULL;
  const AusSketchLine *first;

  *self = (AusSketchLayout){ 0 };
  find_shape (self, texts);
  lines = collect_lines (self, texts);
  if (lines->len == 0)
    return FALSE;

  first = &g_array_index (lines, AusSketchLine, lines->len / 2);
  self->is_stamped = !isnan (first->stamp);
  self->is_whole = TRUE;

  for (guint column = 0; column < self->n_columns; column++)
    {
      g_autoptr (GArray) values = collect_column (lines, column);
      g_autofree char *label = aus_sketch_line_get_label (first, column);
      gboolean is_last_hope = column + 1 == self->n_columns && self->n_channels == 0;
      double step = is_last_hope ? 0 : measure_time_step (values);

      if (step > 0)
        note_times (self, step, label);
      else
        add_channel (self, column, label, values, channels);
    }

  self->has_words =
      g_regex_match_simple ("[a-df-z]", texts->pdata[self->n_lines_before], G_REGEX_CASELESS, 0);

  return TRUE;
}
