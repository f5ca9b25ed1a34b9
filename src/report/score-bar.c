/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/score-bar.h"

#include "analysis/scores.h"

void
aus_score_bar_draw (const AusCanvas *canvas, cairo_rectangle_t area, AusKind kind, double score)
{
  double gap = 0.2 * canvas->em;
  double pitch = (area.width + gap) / AUS_SCORE_MAX;

  for (guint i = 0; i < AUS_SCORE_MAX; i++)
    {
      cairo_rectangle_t cell = { area.x + i * pitch, area.y, pitch - gap, area.height };

      aus_canvas_set_ink (canvas, AUS_INK_TROUGH);
      aus_canvas_fill_rounded (canvas, cell, gap / 2);

      if (score > i)
        {
          cell.width *= MIN (score - i, 1);
          aus_canvas_set_ink (canvas, kind == AUS_KIND_CRACKLE ? AUS_INK_CRACKLE : AUS_INK_WHEEZE);
          aus_canvas_fill_rounded (canvas, cell, gap / 2);
        }
    }
}
