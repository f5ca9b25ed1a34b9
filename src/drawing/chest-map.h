/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "drawing/canvas.h"
#include "examination/examination.h"

/* The patient's back, with each position's state and findings. */
typedef struct
{
  const AusExamination *examination;
  const AusSite *current; /* The site to record next, or NULL. */
  gboolean recording;
} AusChestMap;

/* The square that a position's circle fills. */
cairo_rectangle_t aus_chest_map_locate (double em, cairo_rectangle_t area, const AusSite *site);
void aus_chest_map_draw (const AusChestMap *self, const AusCanvas *canvas, cairo_rectangle_t area);
