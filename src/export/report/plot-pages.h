/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "examination/examination.h"
#include "export/report/flow.h"

/* The spectrograms, each beside its mirror. A repeat has those from before the treatment too. */
void aus_plot_pages_add (AusFlow *flow, const AusExamination *examination);
