/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "examination/examination.h"
#include "export/report/flow.h"

/* The report's first page: the visit, both scores, the chest map and a row for each position.
 * What the clinician wrote and changed follows, and may run on to further pages. */
void aus_summary_add (AusFlow *flow, const AusExamination *examination);
