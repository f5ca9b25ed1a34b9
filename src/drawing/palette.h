/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* The colour of each level of a spectrogram, as 0xRRGGBB. */
typedef struct
{
  guint32 colours[G_MAXUINT8 + 1];
} AusPalette;

/* Light on dark, up to just above the recording's own loud level. */
void aus_palette_for_screen (AusPalette *self, double loud_level);
/* Grey on white, and light enough that a picture of these levels takes little ink. */
void aus_palette_for_paper (AusPalette *self, double loud_level, const guint8 *levels,
                            gsize n_levels);
/* The colour of either at a place from 0, quiet, to 1, loud. */
guint32 aus_palette_get_colour (gboolean is_paper, double place);
