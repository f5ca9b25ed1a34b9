/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "drawing/canvas.h"
#include "examination/examination.h"

/* The entries that are shown only where they are needed. */
typedef struct
{
  gboolean corrections;
  gboolean varieties;
  gboolean kinds[AUS_MAX_KINDS]; /* Of those that only a clinician marks. */
} AusLegendParts;

AusLegendParts aus_legend_choose_parts (const AusExamination *examination);

/* The key to a spectrogram's marks and colours. Returns its height; a canvas without a context only
 * measures. */
double aus_legend_draw (const AusCanvas *canvas, double x, double y, double width,
                        AusLegendParts parts);
