/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "input/channel.h"

/* A whole channel's waveform, with the parts that it is cut into. */
#define AUS_TYPE_OUTLINE_VIEW (aus_outline_view_get_type ())
G_DECLARE_FINAL_TYPE (AusOutlineView, aus_outline_view, AUS, OUTLINE_VIEW, GtkWidget)

/* The channel has been measured. */
void aus_outline_view_show (AusOutlineView *self, const AusChannel *channel);
/* Shades and numbers the parts, given as starts and ends in turn, and adds an axis. */
void aus_outline_view_set_parts (AusOutlineView *self, const double *edges, guint n_parts);
double aus_outline_view_get_time (AusOutlineView *self, double x);
