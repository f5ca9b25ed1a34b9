/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "drawing/canvas.h"

/* A canvas with the widget's text colour and font, so that drawings follow the theme and text size.
 */
AusCanvas aus_widget_get_canvas (gpointer widget, cairo_t *cr);
/* The same over the whole widget, in its snapshot. The caller destroys the Cairo context. */
AusCanvas aus_widget_begin_drawing (gpointer widget, GtkSnapshot *snapshot);
double aus_widget_get_em (gpointer widget);
/* For the measure and size_allocate of a widget that is drawn in layers. */
int aus_widget_measure_em (gpointer widget, GtkOrientation orientation, double width_em,
                           double height_em);
void aus_widget_place (GtkWidget *child, GtkAllocation allocation);
cairo_rectangle_t aus_widget_get_area (gpointer widget);
