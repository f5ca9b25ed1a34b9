/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "examination/examination.h"

/* What a recording can be put beside: the other lung at its level, and its place in other sessions.
 * The items ask for pane.compare (x) with a session, or with 0 for nothing. */
GMenuModel *aus_comparison_create_menu (const AusExamination *examination, guint position);

/* The examination is NULL where there is to be no comparison. */
typedef void (*AusCompareFunc) (gpointer widget, AusExamination *other, guint position);

void aus_comparison_load (gpointer widget, AusLibrary *library, AusExamination *examination,
                          guint position, gint64 session_id, AusCompareFunc func);
