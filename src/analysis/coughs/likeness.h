/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/coughs/model.h"

/* How one person coughs, from the sketches of some of their coughs. */
typedef struct
{
  float centre[AUS_VOICE_SIZE];
} AusCoughTemplate;

/* What the guided screen asks for, and the least that will do. */
#define AUS_TEMPLATE_COUGHS 10
#define AUS_TEMPLATE_MIN_COUGHS 3

AusCoughTemplate aus_cough_template_make (const GArray *sketches);
/* Above 1, the cough is probably someone else's. */
double aus_cough_template_compare (const AusCoughTemplate *self, const AusSketch *sketch);
