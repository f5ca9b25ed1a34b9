/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/scores.h"
#include "drawing/canvas.h"

/* A score as ten cells, filled in grey, since more is not better, and hollow as far as its possible
 * marks would raise it. NAN leaves them empty. */
void aus_score_bar_draw (const AusCanvas *canvas, cairo_rectangle_t area, const AusScore *score);
