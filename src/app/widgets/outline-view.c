/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/outline-view.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "app/widgets/helpers.h"
#include "app/widgets/widget-canvas.h"
#include "chest/protocol.h"
#include "drawing/time-axis.h"
#include "dsp/statistics.h"

struct _AusOutlineView
{
  GtkWidget parent_instance;

  AusOutline outline;
  double seconds;
  guint n_parts;
  double edges[2 * AUS_MAX_SITES];
};

G_DEFINE_FINAL_TYPE (AusOutlineView, aus_outline_view, GTK_TYPE_WIDGET)

static cairo_rectangle_t
get_picture (AusOutlineView *self)
{
  cairo_rectangle_t area = aus_widget_get_area (self);
  double margin = self->n_parts > 0 ? round (1.4 * aus_widget_get_em (self)) : 0;

  return (cairo_rectangle_t){ margin, 0, MAX (area.width - 2 * margin, 1), area.height - margin };
}

static void
draw_waveform (const AusOutline *outline, const AusCanvas *canvas, cairo_rectangle_t picture)
{
  double low = aus_minimum (outline->low, outline->n_bins);
  double high = aus_maximum (outline->high, outline->n_bins);
  double scale = 0.9 * picture.height / MAX (high - low, 1e-30);
  double middle = picture.y + picture.height / 2;

  aus_canvas_set_ink (canvas, AUS_INK_DIM);
  for (guint x = 0; x < (guint) picture.width; x++)
    {
      guint first = (guint) (x * outline->n_bins / picture.width);
      guint n_bins = MAX ((guint) ((x + 1) * outline->n_bins / picture.width) - first, 1);
      double top = aus_maximum (outline->high + first, n_bins);
      double bottom = aus_minimum (outline->low + first, n_bins);

      cairo_rectangle (canvas->cr, picture.x + x, round (middle - scale * (top - (high + low) / 2)),
                       1, MAX (round (scale * (top - bottom)), 1));
    }
  cairo_fill (canvas->cr);
}

static void
draw_part (AusOutlineView *self, const AusCanvas *canvas, cairo_rectangle_t picture, guint index)
{
  double left = picture.x + picture.width * self->edges[2 * index] / self->seconds;
  double right = picture.x + picture.width * self->edges[2 * index + 1] / self->seconds;
  char number[] = { (char) ('1' + index), '\0' };

  aus_canvas_set_ink (canvas, AUS_INK_GREY);
  aus_canvas_draw_line (canvas, left, 0, left, picture.height, 2);
  aus_canvas_draw_line (canvas, right, 0, right, picture.height, 2);

  cairo_save (canvas->cr);
  cairo_rectangle (canvas->cr, left, 0, right - left, picture.height);
  cairo_clip (canvas->cr);
  cairo_paint_with_alpha (canvas->cr, 0.2);
  cairo_restore (canvas->cr);

  aus_canvas_draw_text (canvas, (left + right) / 2, 0, number,
                        (AusTextStyle){ .bold = TRUE, .x_align = 0.5 });
}

static void
aus_outline_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  AusOutlineView *self = AUS_OUTLINE_VIEW (widget);
  AusCanvas canvas = aus_widget_begin_drawing (widget, snapshot);
  cairo_rectangle_t picture = get_picture (self);
  double headroom = self->n_parts > 0 ? canvas.em : 0;

  aus_canvas_set_ink (&canvas, AUS_INK_WASH);
  aus_canvas_fill_rounded (&canvas, picture, 0.3 * canvas.em);

  if (self->outline.n_bins > 0)
    draw_waveform (
        &self->outline, &canvas,
        (cairo_rectangle_t){ picture.x, headroom, picture.width, picture.height - headroom });
  for (guint i = 0; i < self->n_parts; i++)
    draw_part (self, &canvas, picture, i);
  if (self->n_parts > 0)
    aus_time_axis_draw (&canvas, picture, 0, self->seconds);

  cairo_destroy (canvas.cr);
}

static void
aus_outline_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                          int *natural, int *minimum_baseline, int *natural_baseline)
{
  *minimum = *natural = aus_widget_measure_em (widget, orientation, 8,
                                               AUS_OUTLINE_VIEW (widget)->n_parts > 0 ? 11 : 2.6);
}

static void
aus_outline_view_class_init (AusOutlineViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->measure = aus_outline_view_measure;
  widget_class->snapshot = aus_outline_view_snapshot;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
aus_outline_view_init (AusOutlineView *self)
{
  aus_set_accessible_name (self, _ ("Waveform of the whole channel"));
}

void
aus_outline_view_show (AusOutlineView *self, const AusChannel *channel)
{
  g_return_if_fail (AUS_IS_OUTLINE_VIEW (self));

  self->outline = channel->outline;
  self->seconds = aus_channel_get_seconds (channel);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
aus_outline_view_set_parts (AusOutlineView *self, const double *edges, guint n_parts)
{
  g_return_if_fail (AUS_IS_OUTLINE_VIEW (self));
  g_return_if_fail (n_parts <= AUS_MAX_SITES);

  memcpy (self->edges, edges, 2 * sizeof (double) * n_parts);
  self->n_parts = n_parts;
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

double
aus_outline_view_get_time (AusOutlineView *self, double x)
{
  cairo_rectangle_t picture = get_picture (self);

  return (x - picture.x) / picture.width * self->seconds;
}
