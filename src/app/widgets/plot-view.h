/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "drawing/plot.h"

/* A spectrogram with a playhead over it. It emits "clicked". */
#define AUS_TYPE_PLOT_VIEW (aus_plot_view_get_type ())
G_DECLARE_FINAL_TYPE (AusPlotView, aus_plot_view, AUS, PLOT_VIEW, GtkWidget)

/* What the plot points to must last until the next call. */
void aus_plot_view_show (AusPlotView *self, const AusPlot *plot);
/* NAN hides it. */
void aus_plot_view_set_playhead (AusPlotView *self, double time);
