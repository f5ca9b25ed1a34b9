/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "drawing/canvas.h"

/* Both scores, and under them the breathing rate, over a patient's AusSessions. Visits are evenly
 * spaced, so that two on one day stay apart. */
void aus_trend_chart_draw (const AusCanvas *canvas, cairo_rectangle_t area,
                           const GPtrArray *sessions);
