/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/score-bar.h"

#define OUTLINE_EM 0.1

/* The part of a cell that lies below a value. */
static cairo_rectangle_t
cut_cell (cairo_rectangle_t cell, guint index, double value)
{
  cell.width *= MIN (value - index, 1);

  return cell;
}

void
aus_score_bar_draw (const AusCanvas *canvas, cairo_rectangle_t area, const AusScore *score)
{
  double gap = 0.2 * canvas->em;
  double line = OUTLINE_EM * canvas->em;
  double pitch = (area.width + gap) / AUS_SCORE_MAX;

  for (guint i = 0; i < AUS_SCORE_MAX; i++)
    {
      cairo_rectangle_t cell = { area.x + i * pitch, area.y, pitch - gap, area.height };

      aus_canvas_set_ink (canvas, AUS_INK_TROUGH);
      aus_canvas_fill_rounded (canvas, cell, gap / 2);
      aus_canvas_set_ink (canvas, AUS_INK_DIM);

      if (score->upper > MAX (score->score, i))
        {
          cairo_rectangle_t box = cut_cell (cell, i, score->upper);

          cairo_rectangle (canvas->cr, box.x + line / 2, box.y + line / 2,
                           MAX (box.width - line, 0), box.height - line);
          cairo_set_line_width (canvas->cr, line);
          cairo_stroke (canvas->cr);
        }

      if (score->score > i)
        aus_canvas_fill_rounded (canvas, cut_cell (cell, i, score->score), gap / 2);
    }
}
