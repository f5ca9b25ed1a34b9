/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/legend.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/widgets/helpers.h"
#include "app/widgets/widget-canvas.h"

#define MIN_WIDTH_EM 16

struct _AusLegend
{
  GtkWidget parent_instance;

  AusLegendParts parts;
};

G_DEFINE_FINAL_TYPE (AusLegend, aus_legend, GTK_TYPE_WIDGET)

static GtkSizeRequestMode
aus_legend_get_request_mode (GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
aus_legend_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
  AusCanvas canvas = aus_widget_get_canvas (widget, NULL);

  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *minimum = (int) (MIN_WIDTH_EM * canvas.em);
  else
    *minimum = (int) ceil (aus_legend_draw (&canvas, 0, 0, for_size < 0 ? G_MAXINT : for_size,
                                            AUS_LEGEND (widget)->parts));
  *natural = *minimum;
}

static void
aus_legend_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  AusCanvas canvas = aus_widget_begin_drawing (widget, snapshot);

  aus_legend_draw (&canvas, 0, 0, gtk_widget_get_width (widget), AUS_LEGEND (widget)->parts);
  cairo_destroy (canvas.cr);
}

static void
aus_legend_class_init (AusLegendClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->get_request_mode = aus_legend_get_request_mode;
  widget_class->measure = aus_legend_measure;
  widget_class->snapshot = aus_legend_snapshot;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
aus_legend_init (AusLegend *self)
{
  aus_set_accessible_name (self, _ ("Legend: crackles are ticks, wheezes are traced lines, "
                                    "possible ones are hollow, and louder sound is lighter"));
}

void
aus_legend_show_parts (AusLegend *self, AusLegendParts parts)
{
  if (memcmp (&self->parts, &parts, sizeof parts) == 0)
    return;

  self->parts = parts;
  gtk_widget_queue_resize (GTK_WIDGET (self));
}
