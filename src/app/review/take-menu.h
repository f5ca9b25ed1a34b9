/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "examination/examination.h"

/* What can be done with a position's take as a whole: exclude, move or delete it, or use another.
 */
GMenuModel *aus_take_menu_new (const AusExamination *examination, guint position);
/* "4 Mar 2026, 15:30, from a.wav" */
char *aus_take_describe (const AusRecording *take);
