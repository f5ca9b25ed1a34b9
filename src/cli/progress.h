/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/progress.h"

/* Shows a passing line where standard error is a terminal. NULL wipes it. */
void aus_show_progress (const char *text);

/* Keeps such a line up to date, with a label and a percentage, until it is freed. */
typedef struct _AusProgressLine AusProgressLine;

AusProgressLine *aus_progress_line_new (const char *label, AusProgress *progress);
void aus_progress_line_free (AusProgressLine *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusProgressLine, aus_progress_line_free)
