/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/site.h"
#include "drawing/canvas.h"

/* In the units of a site's point. */
#define AUS_TORSO_WIDTH 100.0
#define AUS_TORSO_HEIGHT 104.0

/* The room that the names of the sides need above it, and the name of the view below. */
#define AUS_TORSO_HEADROOM_EM 0.8
#define AUS_TORSO_CAPTION_EM 1.4

/* Where a drawing of the body lies: the top of its midline, and the length of one of its units. */
typedef struct
{
  double x, y, scale;
} AusTorso;

/* Draws the body without its sites, and names the view and the patient's sides. */
void aus_torso_draw (const AusTorso *self, const AusCanvas *canvas, AusView view);
