/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "drawing/canvas.h"

/* The parts of a bar chart of coughs. */

/* Draws the title, the scale and its lines. Returns the top of the scale, which holds the most. */
double aus_bars_draw_scale (const AusCanvas *canvas, cairo_rectangle_t panel, const char *title,
                            double most);
/* Draws bar number index of count, with its value above it where there is room. The part that is
 * probably someone else's is hollow. */
void aus_bars_draw_bar (const AusCanvas *canvas, cairo_rectangle_t panel, double top, guint index,
                        guint count, double value, double others);
