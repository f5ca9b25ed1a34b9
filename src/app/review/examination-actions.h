/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "examination/examination.h"

/* The actions on an examination as a whole. Those that change it then open it afresh, and a
 * signed one lacks them.
 * The page must outlive the group. */
GSimpleActionGroup *aus_examination_actions_new (GtkWidget *page, AusLibrary *library,
                                                 AusExamination *examination);
