/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "drawing/canvas.h"
#include "examination/examination.h"

/* The key to the signs on an examination's map. Returns its height; a canvas without a context only
 * measures. */
double aus_map_key_draw (const AusExamination *examination, const AusCanvas *canvas, double x,
                         double y, double width);
