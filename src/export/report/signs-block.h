/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "examination/examination.h"
#include "export/report/flow.h"

/* The map of the chest, and beside it the bedside signs; for a repeat, before and after. */
void aus_signs_block_add (AusFlow *flow, const AusExamination *examination);
