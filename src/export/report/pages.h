/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "examination/examination.h"
#include "export/report/pager.h"

/* An examination's report: a summary, and then the spectrograms, which it must have. */
AusReport aus_report_of_examination (const AusExamination *examination, const char *clinic);
