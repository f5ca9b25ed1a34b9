/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/text/readings.h"

#define AUS_MAX_SKETCH_COLUMNS 12

/* A line of numbers among words, as sketches print them: "min:0 mic:388", "1000250,388", "1.9 V".
 */
typedef struct
{
  double stamp; /* Seconds since midnight, or NAN. */
  /* A hash of all but the numbers and the spaces, which one sketch's whole lines share. */
  guint32 shape;
  guint n_columns;
  AusReading readings[AUS_MAX_SKETCH_COLUMNS];
  AusSpan leads[AUS_MAX_SKETCH_COLUMNS]; /* What stands between each and the one before. */
} AusSketchLine;

/* Returns FALSE where it holds no number, or too many. */
gboolean aus_sketch_line_parse (AusSketchLine *self, AusSpan line);
/* Returns NULL where the column has none. */
char *aus_sketch_line_get_label (const AusSketchLine *self, guint column);
