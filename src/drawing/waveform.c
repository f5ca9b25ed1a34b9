/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/waveform.h"

#include <math.h>

/* Over a long recording, each column looks at only this many of its samples. */
#define MAX_PROBES 256

typedef struct
{
  float low, high;
} Column;

static Column
measure (const float *samples, gint64 first, gint64 end)
{
  Column column = { samples[first], samples[first] };
  gint64 stride = (end - first) / MAX_PROBES + 1;

  for (gint64 i = first; i < end; i += stride)
    {
      column.low = MIN (column.low, samples[i]);
      column.high = MAX (column.high, samples[i]);
    }

  return column;
}

static void
draw_axis (const AusCanvas *canvas, cairo_rectangle_t picture, double reach)
{
  g_autofree char *top = g_strdup_printf ("±%.2g", reach);
  AusTextStyle style = { 0.7, .ink = AUS_INK_DIM, .x_align = 1, .y_align = 0.5 };

  aus_canvas_draw_text (canvas, picture.x - 0.2 * canvas->em, picture.y + picture.height / 2, top,
                        style);
  aus_canvas_set_ink (canvas, AUS_INK_WASH);
  aus_canvas_fill_rounded (canvas, picture, 0);
}

void
aus_waveform_draw (const AusPlot *plot, const AusCanvas *canvas, cairo_rectangle_t area,
                   const GArray *samples, double rate_hz)
{
  const float *sound = (const float *) (gpointer) samples->data;
  cairo_rectangle_t picture = aus_plot_get_picture (canvas->em, area);
  gint64 first = CLAMP ((gint64) (plot->start * rate_hz), 0, (gint64) samples->len - 1);
  gint64 end = CLAMP ((gint64) (plot->end * rate_hz) + 2, first + 1, (gint64) samples->len);
  /* Beside a longer take, the samples end before the picture does. */
  double width =
      MIN (aus_plot_get_x (plot, picture, samples->len / rate_hz) - picture.x, picture.width);
  gint64 n_columns = CLAMP ((gint64) width, 0, end - first);
  gboolean single_samples = end - first < 3 * (gint64) width;
  g_autofree Column *columns = g_new0 (Column, n_columns);
  Column all = { sound[first], sound[first] };
  double scale, bottom;
  cairo_t *cr = canvas->cr;

  picture.y = area.y;
  picture.height = area.height;

  for (gint64 i = 0; i < n_columns; i++)
    {
      /* Each reaches into the next, so that the trace has no gaps. */
      columns[i] = measure (sound, first + (end - first) * i / n_columns,
                            MIN (first + (end - first) * (i + 1) / n_columns + 1, end));
      all = (Column){ MIN (all.low, columns[i].low), MAX (all.high, columns[i].high) };
    }

  draw_axis (canvas, picture, (all.high - all.low) / 2);
  scale = 0.94 * picture.height / MAX (all.high - all.low, 1e-12);
  bottom = picture.y + picture.height / 2 + scale * (all.high - all.low) / 2;

  cairo_save (cr);
  cairo_rectangle (cr, picture.x, picture.y, picture.width, picture.height);
  cairo_clip (cr);
  aus_canvas_set_ink (canvas, AUS_INK_DIM);

  if (single_samples)
    {
      for (gint64 i = first; i < end; i++)
        cairo_line_to (cr, aus_plot_get_x (plot, picture, (double) i / rate_hz),
                       bottom - scale * (sound[i] - all.low));
      cairo_set_line_width (cr, 0.08 * canvas->em);
      cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
      cairo_stroke (cr);
    }
  else
    {
      /* Boxes on whole pixels are many times faster to fill than a zigzag is to stroke. */
      for (gint64 i = 0; i < n_columns; i++)
        cairo_rectangle (cr, round (picture.x) + (double) i,
                         round (bottom - scale * (columns[i].high - all.low)), 1,
                         MAX (round (scale * (columns[i].high - columns[i].low)), 1));
      cairo_fill (cr);
    }

  cairo_restore (cr);
}
