/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "drawing/plot.h"

/* Draws the samples over a plot's times, as wide as its picture would be in the same area. The
 * scale follows what is in view, so that one quiet crackle fills the height. */
void aus_waveform_draw (const AusPlot *plot, const AusCanvas *canvas, cairo_rectangle_t area,
                        const GArray *samples, double rate_hz);
