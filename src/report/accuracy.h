/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/finding.h"

/* What was measured of the score that is drawn from a sound, and of its marks, in plain sentences.
 */
char *aus_accuracy_describe (AusKind kind);
/* How to read those figures, and on whom they were measured. */
const char *aus_accuracy_get_caveat (void);
