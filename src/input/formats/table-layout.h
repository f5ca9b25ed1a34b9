/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/formats/table-header.h"
#include "input/limits.h"

/* How samples are laid out in a table of text. */
typedef struct
{
  AusTableHeader header; /* With a name and a unit for each channel. */
  guint n_lines_before;
  char separator;
  guint n_channels;

  guint n_leading;   /* Columns before the channels: row numbers, and times as the last. */
  double time_unit;  /* In seconds, or 0 where it is not stated. */
  guint n_cut_lines; /* Among those before. */

  gboolean has_gaps;               /* Whether some channel seems slower than the rows. */
  gint64 counts[AUS_MAX_CHANNELS]; /* Of samples, or 0 where they are not stated. */
} AusTableLayout;

/* Works from the first lines. It fails without an error where they are no table of numbers. */
gboolean aus_table_layout_find (AusTableLayout *self, const GPtrArray *lines, GError **error);
void aus_table_layout_clear (AusTableLayout *self);
