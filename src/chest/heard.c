/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "chest/heard.h"

AusHeard
aus_heard_of_analysis (const AusAnalysis *analysis, gboolean interrupted)
{
  AusHeard self = { .recorded = TRUE,
                    .usable = aus_analysis_is_usable (analysis),
                    .interrupted = interrupted };

  for (AusKind kind = 0; self.usable && kind < aus_kinds_count (); kind++)
    {
      AusLevel level = aus_verdict_get_level (&analysis->verdicts[kind]);
      AusVariety variety = aus_findings_get_variety (analysis->findings, kind);

      self.likely |= (guint) (level == AUS_LEVEL_LIKELY) << kind;
      self.possible |= (guint) (level == AUS_LEVEL_POSSIBLE) << kind;
      self.varieties |= (guint) (variety != AUS_VARIETY_NONE) << variety;
    }

  return self;
}

AusLevel
aus_heard_get_level (const AusHeard *self, AusKind kind)
{
  if ((self->likely & 1u << kind) != 0)
    return AUS_LEVEL_LIKELY;

  return (self->possible & 1u << kind) != 0 ? AUS_LEVEL_POSSIBLE : AUS_LEVEL_NONE;
}

AusVariety
aus_heard_get_variety (const AusHeard *self, AusKind kind)
{
  for (AusVariety variety = AUS_VARIETY_NONE + 1; variety < AUS_N_VARIETIES; variety++)
    if ((self->varieties & 1u << variety) != 0 && aus_variety_get_kind (variety) == kind)
      return variety;

  return AUS_VARIETY_NONE;
}

GStrv
aus_heard_to_words (const AusHeard *self)
{
  g_autoptr (GStrvBuilder) words = g_strv_builder_new ();

  if (self->recorded)
    g_strv_builder_add (words, self->usable ? "usable" : "unusable");
  if (self->interrupted)
    g_strv_builder_add (words, "interrupted");

  for (AusKind kind = 0; kind < aus_kinds_count (); kind++)
    {
      AusLevel level = aus_heard_get_level (self, kind);
      AusVariety variety = aus_heard_get_variety (self, kind);
      g_autofree char *word =
          g_strconcat (aus_kind_to_string (kind), level == AUS_LEVEL_POSSIBLE ? "?" : "", NULL);

      if (level != AUS_LEVEL_NONE)
        g_strv_builder_add (words, word);
      if (variety != AUS_VARIETY_NONE)
        g_strv_builder_add (words, aus_variety_to_string (variety));
    }

  return g_strv_builder_end (words);
}

void
aus_heard_add_word (AusHeard *self, const char *word)
{
  gboolean is_possible = g_str_has_suffix (word, "?");
  g_autofree char *id = g_strndup (word, strlen (word) - is_possible);
  AusKind kind;

  self->recorded = TRUE;
  self->usable |= g_str_equal (id, "usable");
  self->interrupted |= g_str_equal (id, "interrupted");

  if (aus_kind_find (id, &kind))
    {
      self->likely |= (guint) !is_possible << kind;
      self->possible |= (guint) is_possible << kind;
      return;
    }

  for (AusVariety variety = AUS_VARIETY_NONE + 1; variety < AUS_N_VARIETIES; variety++)
    if (g_str_equal (id, aus_variety_to_string (variety)))
      self->varieties |= 1u << variety;
}
