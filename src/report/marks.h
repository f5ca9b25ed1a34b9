/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "report/plot.h"

/* Crackles are ticks and wheezes are lines, so that colour is never the only cue. */
void aus_marks_draw (const AusPlot *plot, const AusCanvas *canvas, cairo_rectangle_t picture);

/* Explains the marks and the colours, in as many rows as the width needs. Returns the height, and
 * only that where the canvas has no Cairo context. */
double aus_legend_draw (const AusCanvas *canvas, double x, double y, double width);
