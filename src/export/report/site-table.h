/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "examination/examination.h"
#include "export/report/flow.h"

/* The map of the chest, beside a table of its positions. The flow must be one that turns pages. */
void aus_site_table_add (AusFlow *flow, const AusExamination *examination);
