/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/finding.h"

/* The clinician's ways of making and altering a mark. Each returns a new finding with a track of
 * its own, inside a recording of the given duration. */

/* An instant lies at the middle of the stretch, and any other shape fills it. */
AusFinding aus_finding_make (AusKind kind, AusVariety variety, double start, double end,
                             double pitch_hz, double duration);
/* The pitch is for a mark that had no track, and gains one. */
AusFinding aus_finding_relabel (const AusFinding *self, AusKind kind, AusVariety variety,
                                double pitch_hz, double duration);
/* To say when one of the machine's marks is heard is to confirm it. */
AusFinding aus_finding_with_phase (const AusFinding *self, AusPhase phase);
/* Moves each end by some seconds, and multiplies a wheeze's pitch. */
AusFinding aus_finding_move (const AusFinding *self, double start_shift, double end_shift,
                             double pitch_factor, double duration);
