/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <math.h>

#include "wording/parts.h"
#include "wording/sites.h"
#include "wording/words.h"

static char *
describe_amount (const AusScores *scores, AusKind kind)
{
  const AusScore *score = aus_scores_get (scores, kind);
  g_autofree char *share = aus_words_share (score->ratio);

  if (score->n_heard == 0 && score->n_possible > 0)
    return NULL;

  if (score->n_heard == 0)
    return g_strdup_printf (kind == AUS_KIND_WHEEZE
                                ? _ ("No wheeze marked at any of %u positions.")
                                : _ ("No crackles marked at any of %u positions."),
                            scores->n_usable);

  if (kind == AUS_KIND_WHEEZE)
    return g_strdup_printf (_ ("Wheeze at %u of %u positions, for %s of the time."), score->n_heard,
                            scores->n_usable, share);

  return g_strdup_printf (_ ("Crackles at %u of %u positions, about %.0f a minute."),
                          score->n_heard, scores->n_usable,
                          60 * score->ratio / AUS_CRACKLE_FRAME_SECONDS);
}

static char *
describe_possible (const AusScore *score, AusKind kind)
{
  guint n = score->n_possible;

  if (n == 0)
    return NULL;

  return g_strdup_printf (kind == AUS_KIND_WHEEZE
                              ? ngettext ("Possible wheeze at %u position: %.1f if confirmed.",
                                          "Possible wheeze at %u positions: %.1f if confirmed.", n)
                              : ngettext ("Possible crackles at %u position: %.1f if confirmed.",
                                          "Possible crackles at %u positions: %.1f if confirmed.",
                                          n),
                          n, score->upper);
}

static char *
describe_where (const AusSiteList *sites)
{
  g_autofree char *names = aus_words_site_names (sites);
  gboolean left = FALSE;
  gboolean right = FALSE;

  for (guint i = 0; i < sites->length; i++)
    {
      left |= sites->items[i]->side == AUS_SIDE_LEFT;
      right |= sites->items[i]->side == AUS_SIDE_RIGHT;
    }

  if (left && right)
    return g_strdup_printf (_ ("On both sides: %s."), names);
  if (left)
    return g_strdup_printf (_ ("On the left side only: %s."), names);

  return right ? g_strdup_printf (_ ("On the right side only: %s."), names) : NULL;
}

/* Sites that have been named for their likely marks are not named again. */
static char *
describe_where_possible (const AusScore *score)
{
  AusSiteList others = { 0 };
  g_autofree char *names = NULL;

  if (score->n_heard == 0)
    return describe_where (&score->possible);

  for (guint i = 0; i < score->possible.length; i++)
    if (aus_site_list_find (&score->heard, score->possible.items[i]) == 0)
      aus_site_list_add (&others, score->possible.items[i]);
  if (others.length == 0)
    return NULL;

  names = aus_words_site_names (&others);

  return g_strdup_printf (_ ("Only possible: %s."), names);
}

static char *
explain_absence (const AusScores *scores)
{
  if (scores->n_usable < AUS_SCORE_MIN_POSITIONS)
    return g_strdup_printf (ngettext ("A score needs %d usable positions, and there is %u.",
                                      "A score needs %d usable positions, and there are %u.",
                                      scores->n_usable),
                            AUS_SCORE_MIN_POSITIONS, scores->n_usable);

  return g_strdup (
      scores->n_usable_left == 0
          ? _ ("A score needs both lungs, and there is no usable position on the left.")
          : _ ("A score needs both lungs, and there is no usable position on the right."));
}

static char *
explain (const AusScores *scores, AusKind kind, gboolean with_sites)
{
  const AusScore *score = aus_scores_get (scores, kind);
  guint n_unusable = scores->n_recorded - scores->n_usable;
  GString *text;

  if (isnan (score->score))
    return explain_absence (scores);

  text = g_string_new (NULL);
  aus_parts_add (text, " ", describe_amount (scores, kind));
  if (with_sites)
    aus_parts_add (text, " ", describe_where (&score->heard));
  aus_parts_add (text, " ", describe_possible (score, kind));
  if (with_sites)
    aus_parts_add (text, " ", describe_where_possible (score));
  if (with_sites && n_unusable > 0)
    aus_parts_add (text, " ",
                   g_strdup_printf (ngettext ("%u unusable position is left out.",
                                              "%u unusable positions are left out.", n_unusable),
                                    n_unusable));

  return aus_parts_finish (text);
}

char *
aus_words_score_reason (const AusScores *scores, AusKind kind)
{
  return explain (scores, kind, TRUE);
}

char *
aus_words_score_basis (const AusScores *scores, AusKind kind)
{
  return explain (scores, kind, FALSE);
}
