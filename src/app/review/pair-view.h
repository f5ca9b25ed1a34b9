/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "examination/examination.h"

/* A repeat beside the examination before the treatment: the measures, and then site by site. A
 * click on a site asks for review.open (u) with its position. */
#define AUS_TYPE_PAIR_VIEW (aus_pair_view_get_type ())
G_DECLARE_FINAL_TYPE (AusPairView, aus_pair_view, AUS, PAIR_VIEW, GtkBox)

/* The examination must have a baseline and spectrograms, and last until the next call. */
void aus_pair_view_show (AusPairView *self, const AusExamination *examination);
