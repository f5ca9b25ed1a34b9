/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "drawing/legend.h"

#define AUS_TYPE_LEGEND (aus_legend_get_type ())
G_DECLARE_FINAL_TYPE (AusLegend, aus_legend, AUS, LEGEND, GtkWidget)

void aus_legend_show_parts (AusLegend *self, AusLegendParts parts);
