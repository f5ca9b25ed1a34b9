/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/analysis.h"

/* What one site's take comes to: enough to put an examination into words without loading it. It is
 * all zeros where nothing is recorded. */
typedef struct
{
  guint recorded : 1;
  guint usable : 1;
  guint interrupted : 1;
  /* A bit for each AusKind. An unusable take has none. */
  guint likely : AUS_MAX_KINDS;
  guint possible : AUS_MAX_KINDS;
  /* A bit for each AusVariety that all the counted marks of its kind have. */
  guint varieties : AUS_N_VARIETIES;
} AusHeard;

AusHeard aus_heard_of_analysis (const AusAnalysis *analysis, gboolean interrupted);
AusLevel aus_heard_get_level (const AusHeard *self, AusKind kind);
/* AUS_VARIETY_NONE unless all the marks have one, and it has a name of its own. */
AusVariety aus_heard_get_variety (const AusHeard *self, AusKind kind);

/* As it is stored: words such as "usable", "wheeze", "crackle?" and "rhonchus". */
GStrv aus_heard_to_words (const AusHeard *self);
/* It passes over a word that it does not know. */
void aus_heard_add_word (AusHeard *self, const char *word);
