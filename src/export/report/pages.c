/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/report/pages.h"

#include <glib/gi18n.h>

#include "drawing/legend.h"
#include "drawing/plot.h"
#include "export/report/summary-page.h"
#include "wording/findings.h"
#include "wording/words.h"

#define PLOTS_PER_PAGE 3
#define MAX_SHARED_PAGE_SHARE 0.35

static void
draw_recording (const AusCanvas *canvas, const AusExamination *examination, guint position,
                cairo_rectangle_t area)
{
  const AusAnalysis *analysis = aus_recording_get_analysis (examination->recordings[position - 1]);
  AusPlot plot = aus_plot_of_position (examination, position);
  g_autofree char *title = aus_words_position (&examination->session->sites, position);
  g_autofree char *findings = aus_words_at_position (examination, position);
  double em = canvas->em;
  double title_width =
      aus_canvas_draw_text (canvas, area.x, area.y, title, (AusTextStyle){ 1.1, TRUE }).width;
  AusTextStyle style = { .ink = aus_analysis_is_usable (analysis) ? AUS_INK_TEXT : AUS_INK_WARNING,
                         .x_align = 1,
                         .wrap_width = area.width - title_width - 2 * em };
  double findings_height =
      aus_canvas_draw_text (canvas, area.x + area.width - em, area.y + 0.1 * em, findings, style)
          .height;
  double head_height = MAX (findings_height, 1.4 * em);

  aus_plot_draw (&plot, canvas,
                 (cairo_rectangle_t){ area.x, area.y + head_height, area.width,
                                      area.height - head_height - 1.2 * em });
}

static void
compose (const AusReport *report, AusFlow *flow)
{
  const AusExamination *examination = report->subject;
  double height = 0;
  AusLegendParts parts = { 0 };
  guint n_drawn = 0;

  aus_legend_parts_add_examination (&parts, examination);
  aus_summary_add (flow, examination);

  for (guint position = 1; position <= AUS_MAX_SITES; position++)
    {
      if (examination->recordings[position - 1] == NULL)
        continue;

      if (n_drawn++ % PLOTS_PER_PAGE == 0)
        {
          /* A few lines that ran over from the summary do not get a page to themselves. */
          if (flow->y > flow->bottom * MAX_SHARED_PAGE_SHARE)
            flow->turn_page (flow);
          flow->y += flow->canvas->em / 2;
          flow->y += aus_legend_draw (flow->canvas, flow->x, flow->y, flow->width, parts) +
                     flow->canvas->em;
          height = (flow->bottom - flow->y) / PLOTS_PER_PAGE;
        }

      if (!flow->is_scrap)
        draw_recording (flow->canvas, examination, position,
                        (cairo_rectangle_t){ flow->x, flow->y, flow->width, height });
      flow->y += height;
    }
}

AusReport
aus_report_of_examination (const AusExamination *examination, const char *clinic)
{
  return (AusReport){ _ ("Lung sound examination"),
                      examination->patient,
                      examination->session->started,
                      clinic,
                      compose,
                      examination };
}
