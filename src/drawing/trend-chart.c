/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/trend-chart.h"

#include <glib/gi18n.h>
#include <math.h>

#include "drawing/time-axis.h"
#include "library/session.h"
#include "wording/words.h"

#define MARKER_EM 0.3

typedef enum
{
  ASTHMA,
  PNEUMONIA,
  BREATHING,
  HEART,
} Series;

static const AusInk inks[] = { AUS_INK_WHEEZE, AUS_INK_CRACKLE, AUS_INK_TEXT, AUS_INK_DIM };

static double
get_value (const AusSession *session, Series series)
{
  const double values[] = { session->asthma, session->pneumonia, session->breathing_rate,
                            session->heart_rate };

  return values[series];
}

static double
get_x (cairo_rectangle_t panel, guint index, guint n_sessions)
{
  return panel.x + panel.width * (index + 0.5) / n_sessions;
}

/* A circle, a square, a triangle and a pentagon. */
static void
draw_marker (const AusCanvas *canvas, Series series, double x, double y)
{
  static const guint corners[] = { 24, 4, 3, 5 };
  double radius = MARKER_EM * canvas->em * (series == ASTHMA ? 1 : 1.25);

  for (guint i = 0; i < corners[series]; i++)
    {
      double angle = 2 * G_PI * (i + 0.5) / corners[series];

      cairo_line_to (canvas->cr, x + radius * sin (angle), y + radius * cos (angle));
    }

  aus_canvas_set_ink (canvas, inks[series]);
  cairo_fill (canvas->cr);
}

/* A thin line up to a ring, at what a score would be with its possible marks. */
static void
draw_rise (const AusCanvas *canvas, double x, double y, double upper_y)
{
  double radius = MARKER_EM * canvas->em;

  if (y - upper_y < 2 * radius)
    return;

  aus_canvas_draw_line (canvas, x, y, x, upper_y + radius, 0.07 * canvas->em);
  cairo_new_sub_path (canvas->cr);
  cairo_arc (canvas->cr, x, upper_y, radius, 0, 2 * G_PI);
  cairo_stroke (canvas->cr);
}

static void
draw_series (const AusCanvas *canvas, cairo_rectangle_t panel, const GPtrArray *sessions,
             Series series, double top)
{
  double dashes[] = { 0.4 * canvas->em, 0.25 * canvas->em };
  double last_x = NAN;
  double last_y = NAN;

  for (guint i = 0; i < sessions->len; i++)
    {
      const AusSession *session = sessions->pdata[i];
      double upper = series == ASTHMA ? session->asthma_upper : session->pneumonia_upper;
      double x = get_x (panel, i, sessions->len);
      double y = panel.y + panel.height * (1 - get_value (session, series) / top);

      if (isnan (y))
        continue;

      draw_marker (canvas, series, x, y);
      if (series <= PNEUMONIA)
        draw_rise (canvas, x, y, panel.y + panel.height * (1 - upper / top));
      cairo_set_dash (canvas->cr, dashes, series == PNEUMONIA ? 2 : 0, 0);
      if (!isnan (last_x))
        aus_canvas_draw_line (canvas, last_x, last_y, x, y, 0.12 * canvas->em);
      cairo_set_dash (canvas->cr, NULL, 0, 0);
      last_x = x;
      last_y = y;
    }
}

static void
draw_panel (const AusCanvas *canvas, cairo_rectangle_t panel, const GPtrArray *sessions,
            Series first, Series last, double top)
{
  AusTextStyle style = { AUS_AXIS_LABEL_SIZE, .ink = AUS_INK_DIM, .x_align = 1, .y_align = 0.5 };
  const char *names[] = { aus_words_score_name (AUS_KIND_WHEEZE),
                          aus_words_score_name (AUS_KIND_CRACKLE), _ ("Breaths a minute"),
                          _ ("Heartbeats a minute") };
  double em = canvas->em;
  double x = panel.x + em / 2;

  for (guint i = 0; i <= 2; i++)
    {
      g_autofree char *label = g_strdup_printf ("%g", top * i / 2);
      double y = panel.y + panel.height * (1 - i / 2.0);

      aus_canvas_draw_text (canvas, panel.x - 0.4 * em, y, label, style);
      aus_canvas_set_ink (canvas, AUS_INK_TROUGH);
      aus_canvas_draw_line (canvas, panel.x, y, panel.x + panel.width, y, 0.07 * em);
    }

  style.x_align = 0;
  for (Series series = first; series <= last; series++)
    {
      draw_marker (canvas, series, x, panel.y - em);
      x += aus_canvas_draw_text (canvas, x + 0.7 * em, panel.y - em, names[series], style).width +
           2.2 * em;
      draw_series (canvas, panel, sessions, series, top);
    }

  if (first == ASTHMA)
    {
      aus_canvas_set_ink (canvas, AUS_INK_DIM);
      draw_rise (canvas, x, panel.y - 0.35 * em, panel.y - 1.15 * em);
      aus_canvas_draw_text (canvas, x + 0.7 * em, panel.y - em, _ ("With possible marks"), style);
    }
}

/* The top of a rate's axis: a whole number of steps, and at least two. */
static double
find_top (const GPtrArray *sessions, Series series, double step)
{
  double top = 2 * step;

  for (guint i = 0; i < sessions->len; i++)
    top = fmax (top, step * ceil (get_value (sessions->pdata[i], series) / step));

  return top;
}

void
aus_trend_chart_draw (const AusCanvas *canvas, cairo_rectangle_t area, const GPtrArray *sessions)
{
  double em = canvas->em;
  double gap = 2.4 * em;
  double height = area.height - 3.6 * em - 2 * gap;
  cairo_rectangle_t scores = { area.x + 2.2 * em, area.y + 1.8 * em, area.width - 2.7 * em,
                               0.46 * height };
  cairo_rectangle_t breaths = { scores.x, scores.y + scores.height + gap, scores.width,
                                0.27 * height };
  cairo_rectangle_t beats = { scores.x, breaths.y + breaths.height + gap, scores.width,
                              breaths.height };
  g_autofree GDateTime **times = g_new (GDateTime *, sessions->len);

  for (guint i = 0; i < sessions->len; i++)
    times[i] = ((AusSession *) sessions->pdata[i])->started;

  draw_panel (canvas, scores, sessions, ASTHMA, PNEUMONIA, AUS_SCORE_MAX);
  draw_panel (canvas, breaths, sessions, BREATHING, BREATHING, find_top (sessions, BREATHING, 20));
  draw_panel (canvas, beats, sessions, HEART, HEART, find_top (sessions, HEART, 60));
  aus_date_axis_draw (canvas, beats, times, sessions->len);
}
