/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/palette.h"

#include <math.h>

#include "drawing/colour-map.h"

#define SCREEN_RANGE_DB 55
#define PAPER_RANGE_DB 42
#define HEADROOM_DB 7
/* Silence must look empty, not be stretched until it looks like sound. This is -110 dB. */
#define MIN_LOUD_LEVEL 90

/* The loudest sound is lighter than a mark. */
#define DARKEST_INK 0.75
/* Of a picture. Pictures fill under half of a page. */
#define MAX_MEAN_INK 0.25

static double
get_top_level (double loud_level)
{
  return MAX (loud_level, MIN_LOUD_LEVEL) + HEADROOM_DB;
}

static double
get_place (guint level, double top_level, double range_db)
{
  return CLAMP (1 - (top_level - level) / range_db, 0, 1);
}

static double
get_ink (double place)
{
  return DARKEST_INK * place * sqrt (place);
}

guint32
aus_palette_get_colour (gboolean is_paper, double place)
{
  return is_paper ? 0x010101 * (guint32) lround (255 * (1 - get_ink (place)))
                  : aus_colour_map (place);
}

void
aus_palette_for_screen (AusPalette *self, double loud_level)
{
  for (guint level = 0; level <= G_MAXUINT8; level++)
    self->colours[level] =
        aus_colour_map (get_place (level, get_top_level (loud_level), SCREEN_RANGE_DB));
}

static double
sum_ink (const gsize *counts, double top_level)
{
  double ink = 0;

  for (guint level = 0; level <= G_MAXUINT8; level++)
    ink += (double) counts[level] * get_ink (get_place (level, top_level, PAPER_RANGE_DB));

  return ink;
}

void
aus_palette_for_paper (AusPalette *self, double loud_level, const guint8 *levels, gsize n_levels)
{
  gsize counts[G_MAXUINT8 + 1] = { 0 };
  double top_level = get_top_level (loud_level);

  for (gsize i = 0; i < n_levels; i++)
    counts[levels[i]]++;
  while (sum_ink (counts, top_level) > MAX_MEAN_INK * (double) n_levels)
    top_level++;

  for (guint level = 0; level <= G_MAXUINT8; level++)
    self->colours[level] =
        aus_palette_get_colour (TRUE, get_place (level, top_level, PAPER_RANGE_DB));
}
