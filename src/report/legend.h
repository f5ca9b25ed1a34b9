/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "report/canvas.h"

/* Explains the marks and the colours, in as many rows as the width needs. Returns the height, and
 * only that where the canvas has no Cairo context. */
double aus_legend_draw (const AusCanvas *canvas, double x, double y, double width,
                        gboolean with_corrections);
