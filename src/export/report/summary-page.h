/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "examination/examination.h"
#include "export/report/flow.h"

/* What did not fit on the first page. Each is the end of one of the examination's texts, or empty.
 */
typedef struct
{
  const char *patient_notes;
  const char *diagnosis;
  const char *notes;
} AusOverflow;

/* The report's first page, which holds the whole story down to the signature. */
AusOverflow aus_summary_add (AusFlow *flow, const AusExamination *examination);
