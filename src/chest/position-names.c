/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chest/position-names.h"

#include <string.h>

/* In English, Spanish and Portuguese. A lone letter is a side only beside a level. */
#define LEFT "\\b(left|lt|l|izq\\w*|esq\\w*)\\b"
#define RIGHT "\\b(right|rt|r|der|derech\\w|dir|direit\\w)\\b"
#define UPPER "\\b(upper|up|top|apex|apical|sup|superior)\\b"
#define MIDDLE "\\b(middle|mid|medi[oa])\\b"
#define LOWER "\\b(lower|low|bottom|base|basal|inf|inferior)\\b"
/* "LU", or a lobe's "RLL". */
#define INITIALS "\\b([lr])([uml])[lz]?\\b"

/* A set of files is named one way throughout, so the ways are tried in turn, the surest first.
 * NULL stands for naming by side and level. */
static const char *const number_patterns[] = {
  NULL,
  "\\b(?:pos|position|posicion|posicao|site|point) 0*([1-6])\\b",
  "^0*([1-6])\\b",
  "\\bp 0*([1-6])\\b",
  "\\b0*([1-6])$",
};

/* "Left_Lower2.WAV" becomes "left lower 2". */
static char *
make_words (const char *name)
{
  g_autofree char *plain = g_str_to_ascii (name, "C");
  g_autoptr (GRegex) breaks = g_regex_new (
      "\\.[A-Za-z][A-Za-z0-9]{1,3}$|[^A-Za-z0-9]+|(?<=[a-z])(?=[A-Z0-9])|(?<=[A-Z])(?=[0-9])|"
      "(?<=[0-9])(?=[A-Za-z])|(?<=left|right)(?=upper|mid|lower)",
      0, 0, NULL);
  g_autofree char *joined = g_regex_replace_literal (breaks, plain, -1, 0, " ", 0, NULL);

  return g_strstrip (g_ascii_strdown (joined, -1));
}

static char *
capture (const char *pattern, const char *words, int group)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  return g_regex_match (regex, words, 0, &match) ? g_match_info_fetch (match, group) : NULL;
}

static gboolean
says (const char *words, const char *pattern, const char *initial, char letter)
{
  return g_regex_match_simple (pattern, words, 0, 0) || (initial != NULL && *initial == letter);
}

static guint
read_place (const char *words, const AusSiteList *sites)
{
  g_autofree char *side = capture (INITIALS, words, 1);
  g_autofree char *level = capture (INITIALS, words, 2);
  gboolean left = says (words, LEFT, side, 'l');
  gboolean right = says (words, RIGHT, side, 'r');
  gboolean upper = says (words, UPPER, level, 'u');
  gboolean middle = says (words, MIDDLE, level, 'm');
  gboolean lower = says (words, LOWER, level, 'l');
  g_autofree char *id = g_strconcat (left ? "left-" : "right-",
                                     upper    ? "upper"
                                     : middle ? "middle"
                                              : "lower",
                                     NULL);

  for (guint position = 1;
       left != right && upper + middle + lower == 1 && position <= sites->length; position++)
    if (g_str_equal (sites->items[position - 1]->id, id))
      return position;

  return 0;
}

static guint
read_position (const char *words, const char *pattern, const AusSiteList *sites)
{
  g_autofree char *digit = pattern != NULL ? capture (pattern, words, 1) : NULL;
  guint number = digit != NULL ? (guint) g_ascii_digit_value (*digit) : 0;

  return pattern == NULL ? read_place (words, sites) : number <= sites->length ? number : 0;
}

guint
aus_positions_propose (const char *const *names, guint n_names, const AusSiteList *sites,
                       guint *positions)
{
  g_autoptr (GPtrArray) words = g_ptr_array_new_with_free_func (g_free);
  g_autofree guint *tried = g_new0 (guint, n_names + 1);
  guint n_best = 0;

  for (guint i = 0; i < n_names; i++)
    {
      g_ptr_array_add (words, make_words (names[i]));
      positions[i] = 0;
    }

  for (guint way = 0; way < G_N_ELEMENTS (number_patterns); way++)
    {
      guint n_claims[AUS_MAX_SITES + 1] = { 0 };
      guint n_placed = 0;

      for (guint i = 0; i < n_names; i++)
        {
          tried[i] = read_position (words->pdata[i], number_patterns[way], sites);
          n_claims[tried[i]]++;
        }

      for (guint i = 0; i < n_names; i++)
        {
          tried[i] = n_claims[tried[i]] == 1 ? tried[i] : 0;
          n_placed += tried[i] != 0;
        }

      if (n_placed > n_best)
        memcpy (positions, tried, n_names * sizeof *tried);
      n_best = MAX (n_best, n_placed);
    }

  return n_best;
}
