/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "examination/examination.h"

/* Makes the clinician's corrections to an examination, with undo and redo. Each shows at once and
 * is saved in the background. It emits "changed" (guint position). */
#define AUS_TYPE_CORRECTOR (aus_corrector_get_type ())
G_DECLARE_FINAL_TYPE (AusCorrector, aus_corrector, AUS, CORRECTOR, GObject)

/* The page must outlive it, and is where a failure to save is told. */
AusCorrector *aus_corrector_new (GtkWidget *page, AusLibrary *library, AusExamination *examination);

/* As aus_corrections_decide(). */
void aus_corrector_decide (AusCorrector *self, guint position, const AusFinding *subject,
                           const AusFinding *result);
/* As aus_corrections_judge_all(). It is one step to undo. */
void aus_corrector_judge_all (AusCorrector *self, guint position, AusKind kind, AusStatus status);
/* As aus_corrections_set_phase(), likewise. */
void aus_corrector_set_phase (AusCorrector *self, guint position, AusKind kind, AusPhase phase);
/* As aus_corrections_overrule(). Adding, confirming or changing a mark does it too. */
void aus_corrector_overrule (AusCorrector *self, guint position, gboolean overruled);
/* The position need not have a recording. */
void aus_corrector_set_air_entry (AusCorrector *self, guint position, AusAirEntry air_entry);

gboolean aus_corrector_can_undo (AusCorrector *self);
gboolean aus_corrector_can_redo (AusCorrector *self);
void aus_corrector_undo (AusCorrector *self);
void aus_corrector_redo (AusCorrector *self);
