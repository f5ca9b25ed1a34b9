/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/finding.h"
#include "report/canvas.h"

/* A score as ten cells, filled in the ink of the sound behind it. NAN leaves them empty. */
void aus_score_bar_draw (const AusCanvas *canvas, cairo_rectangle_t area, AusKind kind,
                         double score);
