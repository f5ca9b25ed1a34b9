/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "input/source.h"

/* How loud a microphone is, before a night begins. Nothing is kept. It emits "closed" when it has
 * let go of its source. */
#define AUS_TYPE_LEVEL_ROW (aus_level_row_get_type ())
G_DECLARE_FINAL_TYPE (AusLevelRow, aus_level_row, AUS, LEVEL_ROW, AdwActionRow)

/* It must not be open. */
void aus_level_row_open (AusLevelRow *self, AusSource *source);
/* Returns whether "closed" is still to come. */
gboolean aus_level_row_close (AusLevelRow *self);
