/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/report/summary-page.h"

#include <glib/gi18n.h>

#include "drawing/score-bar.h"
#include "export/report/site-table.h"
#include "wording/accuracy.h"
#include "wording/changes.h"
#include "wording/signs.h"
#include "wording/words.h"

#define SCORES_HEIGHT_EM 16

static void
add_heading (AusFlow *flow, const AusExamination *examination)
{
  const AusSession *session = examination->session;
  g_autofree char *time = aus_words_time (session->started);
  g_autofree char *zone = g_date_time_format (session->started, "%:z");
  g_autofree char *visit =
      g_strdup_printf (_ ("Examined %s (UTC%s) · Clinician: %s"), time, zone,
                       session->clinician != NULL ? session->clinician : _ ("not given"));
  g_autofree char *provenance = aus_words_provenance (examination);

  aus_flow_add_text (flow, visit, (AusTextStyle){ 1.1 }, 0.2);
  if (provenance != NULL)
    aus_flow_add_text (flow, provenance, (AusTextStyle){ 0.9 }, 0.2);
  if (session->diagnosis != NULL)
    {
      g_autofree char *diagnosis = aus_words_diagnosis (session);

      aus_flow_add_text (flow, diagnosis, (AusTextStyle){ 1.1, TRUE }, 0.2);
    }

  flow->y += 0.8 * flow->canvas->em;
  aus_flow_need (flow, SCORES_HEIGHT_EM * flow->canvas->em);
  aus_flow_add_rule (flow, 1.2);
}

static void
add_score (AusFlow *flow, const AusScores *scores, AusKind kind)
{
  const AusScore *score = aus_scores_get (scores, kind);
  const AusCanvas *canvas = flow->canvas;
  g_autofree char *figure = aus_words_score (score->score);
  g_autofree char *reason = aus_words_score_reason (scores, kind);
  g_autofree char *classic = aus_words_classic (scores, kind);
  cairo_rectangle_t room;

  aus_flow_add_text (flow, aus_words_score_name (kind), (AusTextStyle){ 1.25, TRUE }, 0);
  room = aus_canvas_draw_text (canvas, flow->x, flow->y, figure, (AusTextStyle){ 3.4, TRUE });
  flow->y += room.height;
  aus_canvas_draw_text (canvas, room.x + room.width + canvas->em / 2, flow->y - 0.6 * canvas->em,
                        _ ("out of 10"), (AusTextStyle){ 1.1, .ink = AUS_INK_DIM, .y_align = 1 });
  aus_score_bar_draw (
      canvas, (cairo_rectangle_t){ flow->x, flow->y, flow->width, 0.8 * canvas->em }, kind, score);
  flow->y += 1.5 * canvas->em;
  aus_flow_add_text (flow, reason, (AusTextStyle){ 1.1 }, 0.3);
  aus_flow_add_text (flow, classic, (AusTextStyle){ 0.9, .ink = AUS_INK_DIM }, 0);
}

static void
add_scores (AusFlow *flow, const AusExamination *examination)
{
  const AusScores *scores = &examination->scores;
  gboolean fast = aus_examination_has_fast_breathing (examination);
  g_autofree char *breathing = aus_words_who_signs (examination->session, examination->patient);
  g_autofree char *heart = aus_words_signs (examination->session, examination->patient);
  g_autofree char *rates = g_strjoin ("\n", heart != NULL ? heart : "", breathing, NULL);
  g_autofree char *since = aus_changes_since_previous (examination);
  double width = flow->width / 2 - 1.5 * flow->canvas->em;
  AusFlow left = { flow->canvas, flow->x, flow->y, width };
  AusFlow right = { flow->canvas, flow->x + flow->width - width, flow->y, width };

  add_score (&left, scores, AUS_KIND_WHEEZE);
  add_score (&right, scores, AUS_KIND_CRACKLE);
  flow->y = MAX (left.y, right.y) + flow->canvas->em;
  aus_flow_add_text (flow, rates,
                     (AusTextStyle){ 1.1, fast, fast ? AUS_INK_WARNING : AUS_INK_TEXT }, 0.3);
  if (since != NULL)
    aus_flow_add_text (flow, since, (AusTextStyle){ 1.1 }, 0.3);

  flow->y += 0.7 * flow->canvas->em;
}

static void
add_changes (AusFlow *flow, const AusExamination *examination)
{
  g_autofree char *before = aus_changes_to_scores (examination);

  if (before == NULL)
    return;

  aus_flow_add_heading (flow, _ ("Changed by the clinician"));
  for (guint position = 1; position <= examination->session->sites.length; position++)
    {
      g_autofree char *changes = aus_changes_at_position (examination->recordings[position - 1]);
      g_autofree char *name = aus_words_position (&examination->session->sites, position);
      g_autofree char *line = g_strjoin (": ", name, changes, NULL);

      if (changes != NULL)
        aus_flow_add_text (flow, line, (AusTextStyle){ 0 }, 0.1);
    }
  aus_flow_add_text (flow, before, (AusTextStyle){ 0 }, 1);
}

static void
add_accuracy (AusFlow *flow, const AusExamination *examination)
{
  g_autofree char *asthma = aus_accuracy_describe (examination, AUS_KIND_WHEEZE);
  g_autofree char *pneumonia = aus_accuracy_describe (examination, AUS_KIND_CRACKLE);
  g_autofree char *limits = aus_accuracy_describe_limits (examination);

  aus_flow_add_heading (flow, _ ("How far to trust the marks and scores"));
  aus_flow_add_text (flow, asthma, (AusTextStyle){ 0.9 }, 0.4);
  aus_flow_add_text (flow, pneumonia, (AusTextStyle){ 0.9 }, 0.4);
  aus_flow_add_text (flow, limits, (AusTextStyle){ 0.9 }, 0);
}

void
aus_summary_add (AusFlow *flow, const AusExamination *examination)
{
  add_heading (flow, examination);
  add_scores (flow, examination);
  aus_site_table_add (flow, examination);

  if (examination->session->notes != NULL)
    {
      aus_flow_add_heading (flow, _ ("Notes"));
      aus_flow_add_text (flow, examination->session->notes, (AusTextStyle){ 0 }, 1);
    }

  add_changes (flow, examination);
  add_accuracy (flow, examination);
}
