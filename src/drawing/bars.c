/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/bars.h"

#include <math.h>

#include "drawing/time-axis.h"

#define MAX_BAR_EM 3.5

double
aus_bars_draw_scale (const AusCanvas *canvas, cairo_rectangle_t panel, const char *title,
                     double most)
{
  AusTextStyle style = { AUS_AXIS_LABEL_SIZE, .ink = AUS_INK_DIM, .x_align = 1, .y_align = 0.5 };
  double step = aus_round_step (MAX (most * 1.15 / 4, 1));
  guint n_steps = (guint) MAX (ceil (most * 1.15 / step), 2);

  for (guint i = 0; i <= n_steps; i++)
    {
      g_autofree char *label = g_strdup_printf ("%g", i * step);
      double y = panel.y + panel.height * (1 - (double) i / n_steps);

      aus_canvas_draw_text (canvas, panel.x - 0.4 * canvas->em, y, label, style);
      aus_canvas_set_ink (canvas, AUS_INK_TROUGH);
      aus_canvas_draw_line (canvas, panel.x, y, panel.x + panel.width, y, 0.07 * canvas->em);
    }

  style.x_align = 0;
  aus_canvas_draw_text (canvas, panel.x, panel.y - 1.5 * canvas->em, title, style);

  return n_steps * step;
}

void
aus_bars_draw_bar (const AusCanvas *canvas, cairo_rectangle_t panel, double top, guint index,
                   guint count, double value, double others)
{
  g_autofree char *label =
      g_strdup_printf (value < 10 && value != floor (value) ? "%.1f" : "%.0f", value);
  AusTextStyle style = { AUS_AXIS_LABEL_SIZE, .x_align = 0.5, .y_align = 1 };
  double room = panel.width / count;
  double width = MIN (0.7 * room, MAX_BAR_EM * canvas->em);
  double middle = panel.x + room * (index + 0.5);
  double bottom = panel.y + panel.height;
  double own = panel.height * (value - others) / top;
  double all = panel.height * value / top;

  aus_canvas_set_ink (canvas, AUS_INK_CRACKLE);
  cairo_rectangle (canvas->cr, middle - width / 2, bottom - own, width, own);
  cairo_fill (canvas->cr);

  if (value > 0)
    {
      cairo_rectangle (canvas->cr, middle - width / 2, bottom - all, width, all);
      cairo_set_line_width (canvas->cr, 0.09 * canvas->em);
      cairo_stroke (canvas->cr);
    }

  if (aus_canvas_measure_text (canvas, label, style).width < room)
    aus_canvas_draw_text (canvas, middle, bottom - all, label, style);
}
