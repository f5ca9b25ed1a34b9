/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "examination/examination.h"

/* Sentences on what the clinician changed, and on what has changed since the last visit. Each
 * returns NULL where there is nothing to say. */

/* "2 rejected, 1 added, 1.5 s excluded" */
char *aus_changes_at_position (const AusRecording *recording);
/* "Before these changes: …" */
char *aus_changes_to_scores (const AusExamination *examination);
char *aus_changes_since_previous (const AusExamination *examination);
