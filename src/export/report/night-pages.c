/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/report/night-pages.h"

#include <glib/gi18n.h>
#include <math.h>

#include "drawing/night-chart.h"
#include "night/periods.h"
#include "wording/night.h"
#include "wording/words.h"

#define N_COLUMNS (2 + AUS_N_NIGHT_FIGURES)
#define ROW_EM 1.35

static void
add_figures (AusFlow *flow, const AusNight *night)
{
  AusCoughMeasures measures = aus_tally_measure (&night->tally, 0, INFINITY);
  double em = flow->canvas->em;

  for (guint i = 0; i < AUS_N_NIGHT_FIGURES; i++)
    {
      g_autofree char *figure = aus_night_figure_format (&measures, i);
      double x = flow->x + flow->width * i / AUS_N_NIGHT_FIGURES;

      aus_canvas_draw_text (flow->canvas, x, flow->y, aus_night_figure_get_name (i),
                            (AusTextStyle){ 1.1, TRUE });
      aus_canvas_draw_text (flow->canvas, x, flow->y + 1.3 * em, figure,
                            (AusTextStyle){ 2.6, TRUE });
    }

  flow->y += 5.2 * em;
}

static cairo_rectangle_t
make_room (AusFlow *flow, double height_em)
{
  double height = height_em * flow->canvas->em;

  aus_flow_need (flow, height);
  flow->y += height + flow->canvas->em;

  return (cairo_rectangle_t){ flow->x, flow->y - height - flow->canvas->em, flow->width, height };
}

static void
add_row (AusFlow *flow, const char *const *cells, gboolean bold)
{
  aus_flow_need (flow, (bold ? 4 : 1) * ROW_EM * flow->canvas->em);
  for (guint i = 0; i < N_COLUMNS; i++)
    aus_canvas_draw_text (flow->canvas, flow->x + flow->width * (i > 0 ? i + 1 : 0) / N_COLUMNS,
                          flow->y, cells[i], (AusTextStyle){ .bold = bold, .x_align = i > 0 });
  flow->y += ROW_EM * flow->canvas->em;
}

static void
add_hours (AusFlow *flow, const AusNight *night)
{
  AusPeriods hours = aus_hours_of_night (night);
  const char *heads[N_COLUMNS] = { _ ("Hour from"), _ ("Heard") };

  for (guint i = 0; i < AUS_N_NIGHT_FIGURES; i++)
    heads[2 + i] = aus_night_figure_get_name (i);
  add_row (flow, heads, TRUE);

  for (guint hour = 0; hour < hours.count; hour++)
    {
      AusCoughMeasures measures = aus_periods_measure (hours, night, hour);
      g_auto (GStrv) cells = g_new0 (char *, N_COLUMNS + 1);

      cells[0] = aus_night_words_clock (night, hours.start + hour * hours.length + 1, FALSE);
      cells[1] = aus_words_duration (measures.listened_seconds);
      for (guint i = 0; i < AUS_N_NIGHT_FIGURES; i++)
        cells[2 + i] = aus_night_figure_format (&measures, i);
      add_row (flow, (const char *const *) cells, FALSE);
    }

  flow->y += flow->canvas->em;
}

static void
compose (const AusReport *report, AusFlow *flow)
{
  const AusNightReview *review = report->subject;
  const AusNight *night = review->night;
  g_autofree char *span = aus_night_words_span (night);
  g_autofree char *zone = g_date_time_format (night->started, "%:z");
  g_autofree char *line = g_strdup_printf ("%s · UTC%s", span, zone);
  g_autofree char *remarks = aus_night_words_remarks (night);
  AusTextStyle note = { 0.9, .ink = AUS_INK_DIM };

  aus_flow_add_text (flow, line, (AusTextStyle){ 1.1 }, 1);
  aus_flow_need (flow, 8 * flow->canvas->em);
  aus_flow_add_rule (flow, 1);
  add_figures (flow, night);
  if (remarks != NULL)
    aus_flow_add_text (flow, remarks, (AusTextStyle){ 1.05 }, 0.8);

  aus_night_chart_draw (flow->canvas, make_room (flow, AUS_NIGHT_CHART_HEIGHT_EM), night, NULL);
  add_hours (flow, night);

  if (night->notes != NULL)
    {
      aus_flow_add_heading (flow, _ ("Notes"));
      aus_flow_add_text (flow, night->notes, (AusTextStyle){ 0 }, 1);
    }

  aus_flow_add_text (flow,
                     _ ("Each explosive sound is one cough. Cough seconds are the seconds in which "
                        "a cough begins, and an epoch is a run of coughs no more than 2 s apart."),
                     note, 0.2);
  aus_flow_add_text (flow, aus_night_words_caution (), note, 1);

  if (aus_nights_chart_has_trend (review->history))
    aus_nights_chart_draw (flow->canvas, make_room (flow, AUS_NIGHTS_CHART_HEIGHT_EM),
                           review->history);
}

AusReport
aus_report_of_night (const AusNightReview *review, const char *clinic)
{
  return (AusReport){
    _ ("Night cough count"), review->patient, review->night->started, clinic, compose, review
  };
}
