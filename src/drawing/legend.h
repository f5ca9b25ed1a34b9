/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "drawing/canvas.h"
#include "examination/examination.h"

/* The entries that are shown only where they are needed. */
typedef enum
{
  AUS_LEGEND_CORRECTIONS = 1 << 0,
  AUS_LEGEND_VARIETIES = 1 << 1,
} AusLegendParts;

AusLegendParts aus_legend_choose_parts (const AusExamination *examination);

/* The key to a spectrogram's marks and colours. Returns its height; a canvas without a context only
 * measures. */
double aus_legend_draw (const AusCanvas *canvas, double x, double y, double width,
                        AusLegendParts parts);
