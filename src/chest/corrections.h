/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/analysis.h"

/* One decision of the clinician's. It is kept apart from the machine's findings and names the one
 * that it replaces by its place, so it still holds when the recording is analysed again. */
typedef struct
{
  AusFinding mark;

  /* The times are NAN where the clinician made the mark from nothing. */
  AusKind original_kind;
  double original_start;
  double original_end;
} AusCorrection;

/* An array of AusCorrection. It is never changed once made, so an old one serves as a step of undo.
 */
GArray *aus_corrections_new (void);

/* Returns the corrections with one more decision. The subject is a mark as it is shown, or NULL for
 * a new one. The result is what it is to become, or NULL for what the machine had there. */
GArray *aus_corrections_decide (const GArray *corrections, const AusFinding *subject,
                                const AusFinding *result);
/* Returns the corrections with every mark of a kind confirmed or rejected that is still unjudged in
 * the corrected analysis. */
GArray *aus_corrections_judge_all (const GArray *corrections, const AusAnalysis *corrected,
                                   AusKind kind, AusStatus status);
/* Returns the corrections with a phase for every mark of a kind that counts in the corrected
 * analysis, as aus_finding_with_phase() gives it. Possible marks stay as they are. */
GArray *aus_corrections_set_phase (const GArray *corrections, const AusAnalysis *corrected,
                                   AusKind kind, AusPhase phase);

/* Returns the corrections with or without the word that the take is usable, whatever the machine
 * says. */
GArray *aus_corrections_overrule (const GArray *corrections, double duration, gboolean overruled);
/* In any order. */
gboolean aus_corrections_are_same (const GArray *a, const GArray *b);
/* Makes the change from before to after in the stored corrections, which someone else may have
 * added to. Of two decisions on one of the machine's marks, this one wins. */
GArray *aus_corrections_merge (const GArray *stored, const GArray *before, const GArray *after);

AusAnalysis *aus_corrections_apply (const GArray *corrections, const AusAnalysis *machine);
