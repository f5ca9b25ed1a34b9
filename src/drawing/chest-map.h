/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "drawing/canvas.h"
#include "examination/examination.h"

/* The patient's back, and their front where it has sites, with each position's state and findings.
 * Two views lie side by side or one above the other, whichever makes them larger. */
typedef struct
{
  const AusExamination *examination;
  const AusSite *current; /* The site to record next, or NULL. */
  gboolean recording;
} AusChestMap;

void aus_chest_map_draw (const AusChestMap *self, const AusCanvas *canvas, cairo_rectangle_t area);

/* These two need no context in the canvas. */

/* The square that each position's circle fills, in order. */
void aus_chest_map_locate (const AusChestMap *self, const AusCanvas *canvas, cairo_rectangle_t area,
                           cairo_rectangle_t spots[AUS_MAX_SITES]);
/* The height at which so many views abreast fill a width. */
double aus_chest_map_measure (const AusChestMap *self, const AusCanvas *canvas, double width,
                              guint n_abreast);
