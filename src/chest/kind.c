/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chest/kind.h"

#include <glib/gi18n.h>

static const AusKindRow rows[] = {
  [AUS_KIND_CRACKLE] = { "crackle",
                         N_ ("Crackle"),
                         AUS_SHAPE_INSTANT,
                         { AUS_FIGURE_TICK, { 0x1a5fb4, 0x8fd3ff } },
                         .is_markable = TRUE,
                         .is_scored = TRUE,
                         .sound_name = N_ ("Crackles"),
                         .possible_name = N_ ("Possible crackle"),
                         .possible_sound_name = N_ ("Possible crackles") },
  [AUS_KIND_WHEEZE] = { "wheeze",
                        N_ ("Wheeze"),
                        AUS_SHAPE_TRACK,
                        { AUS_FIGURE_LINE, { 0x16753f, 0x5cf59b } },
                        .is_markable = TRUE,
                        .is_scored = TRUE,
                        .possible_name = N_ ("Possible wheeze"),
                        .possible_sound_name = N_ ("Possible wheeze") },
  [AUS_KIND_BREATH] = { "breath",
                        N_ ("Breath"),
                        AUS_SHAPE_SPAN,
                        { AUS_FIGURE_BRACKET, { 0x5e5c64, 0xffffff } } },
  [AUS_KIND_COUGH] = { "cough",
                       N_ ("Cough"),
                       AUS_SHAPE_SPAN,
                       { AUS_FIGURE_FRAME, { 0x5e5c64, 0xffffff } } },
  { "stridor",
    N_ ("Stridor"),
    AUS_SHAPE_TRACK,
    /* Translators: two letters for “stridor”. */
    { AUS_FIGURE_LINE, { 0x9c1f8c, 0xffb3f0 }, N_ ("St") },
    .is_markable = TRUE },
  { "pleural-rub",
    N_ ("Pleural rub"),
    AUS_SHAPE_SPAN,
    /* Translators: two letters for “pleural rub”. */
    { AUS_FIGURE_BAR, { 0x865e3c, 0xffe9a8 }, N_ ("Ru"), 0.3 },
    .is_markable = TRUE },
  { "bronchial-breathing",
    N_ ("Bronchial breathing"),
    AUS_SHAPE_SPAN,
    /* Translators: two letters for “bronchial breathing”. */
    { AUS_FIGURE_BAR, { 0x0b6e7a, 0x7df2ec }, N_ ("Br"), 0.6 },
    .is_markable = TRUE },
};

G_STATIC_ASSERT (G_N_ELEMENTS (rows) <= AUS_MAX_KINDS);

guint
aus_kinds_count (void)
{
  return G_N_ELEMENTS (rows);
}

const AusKindRow *
aus_kind_get_row (AusKind kind)
{
  g_assert (kind < G_N_ELEMENTS (rows));

  return &rows[kind];
}

gboolean
aus_kind_find (const char *id, AusKind *kind)
{
  for (AusKind candidate = 0; candidate < G_N_ELEMENTS (rows); candidate++)
    if (g_strcmp0 (rows[candidate].id, id) == 0)
      {
        *kind = candidate;
        return TRUE;
      }

  return FALSE;
}

const char *
aus_kind_to_string (AusKind kind)
{
  return aus_kind_get_row (kind)->id;
}

const char *
aus_kind_get_name (AusKind kind)
{
  return _ (aus_kind_get_row (kind)->name);
}

const char *
aus_kind_get_sound_name (AusKind kind)
{
  const AusKindRow *row = aus_kind_get_row (kind);

  return _ (row->sound_name != NULL ? row->sound_name : row->name);
}

const char *
aus_kind_get_letters (AusKind kind)
{
  const char *letters = aus_kind_get_row (kind)->style.letters;

  return letters != NULL ? _ (letters) : NULL;
}

AusKindShape
aus_kind_get_shape (AusKind kind)
{
  return aus_kind_get_row (kind)->shape;
}

gboolean
aus_kind_is_clinicians_only (AusKind kind)
{
  return aus_kind_get_row (kind)->is_markable && !aus_kind_get_row (kind)->is_scored;
}
