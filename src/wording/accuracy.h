/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "examination/examination.h"

/* What was measured of the built-in model, in words. An adult gets the figures for adults, and
 * anyone else, also of unknown age, those for children. */

/* How often a kind of sound was marked, and how well its score told the diseases apart. */
char *aus_accuracy_describe (const AusExamination *examination, AusKind kind);
/* How many examinations with nothing to hear got a mark, and where the figures come from. */
char *aus_accuracy_describe_limits (const AusExamination *examination);
/* The gist of both in three plain lines, and more where they do not hold for its marks. */
char *aus_accuracy_summarise (const AusExamination *examination);
