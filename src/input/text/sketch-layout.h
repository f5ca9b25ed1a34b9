/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/channel.h"
#include "input/text/sketch-line.h"

/* What a sketch prints on each line, as its first lines show. Any column but times is a channel. */
typedef struct
{
  guint32 shape;
  guint n_columns;
  double share; /* Of the lines that are not blank, those that have this shape. */
  guint n_lines_before;

  gboolean is_stamped;
  gboolean has_words;
  gboolean is_whole; /* No number has a fraction. */
  gboolean has_constant;

  guint n_channels;
  guint columns[AUS_MAX_SKETCH_COLUMNS]; /* Of each channel. */

  /* What a column of times gives, or 0; and whether its label names their unit. */
  double timed_rate_hz;
  gboolean states_time_unit;
} AusSketchLayout;

/* Fails where no line holds a number. Adds the channels, as measured on these lines, with a rate
 * of 0. */
gboolean aus_sketch_layout_find (AusSketchLayout *self, const GPtrArray *texts,
                                 GPtrArray *channels);
/* Whether each line is one bare number, which aus_readings_push() reads. */
gboolean aus_sketch_layout_is_bare (const AusSketchLayout *self);
/* Fails for a line of another shape. */
gboolean aus_sketch_layout_parse (const AusSketchLayout *self, AusSpan text, AusSketchLine *line);
