/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "examination/examination.h"

/* The chest map with a button on each position. It emits "position-activated" (guint). */
#define AUS_TYPE_CHEST_VIEW (aus_chest_view_get_type ())
G_DECLARE_FINAL_TYPE (AusChestView, aus_chest_view, AUS, CHEST_VIEW, GtkWidget)

void aus_chest_view_show (AusChestView *self, AusExamination *examination, const AusSite *current,
                          gboolean recording);
/* The position at a point, or 0. */
guint aus_chest_view_find_position (AusChestView *self, double x, double y);
