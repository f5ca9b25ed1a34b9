/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "drawing/canvas.h"
#include "examination/examination.h"

/* The small signs on the map of the chest. Each is centred on its point. */

#define AUS_MAX_MAP_SIGNS (AUS_MAX_KINDS + 1)

typedef enum
{
  AUS_MAP_SIGN_SOUND,
  AUS_MAP_SIGN_PHASE, /* Alone, for the key. */
  AUS_MAP_SIGN_AIR_ENTRY,
  AUS_MAP_SIGN_NOT_RECORDED, /* Likewise. */
  AUS_MAP_SIGN_UNUSABLE,
} AusMapSignType;

typedef struct
{
  AusMapSignType type;
  /* Of a sound. */
  AusKind kind;
  gboolean is_possible;
  AusPhase phase;

  AusAirEntry air_entry;
} AusMapSign;

/* Fills in the signs that stand beside a position, and returns how many there are. */
guint aus_map_signs_list (const AusExamination *examination, guint position,
                          AusMapSign signs[AUS_MAX_MAP_SIGNS]);
void aus_map_sign_draw (const AusMapSign *self, const AusCanvas *canvas, double x, double y,
                        double size);
