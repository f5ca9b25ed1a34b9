/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/score-card.h"

#include "app/widgets/widget-canvas.h"
#include "drawing/score-bar.h"
#include "wording/accuracy.h"
#include "wording/words.h"

struct _AusScoreCard
{
  GtkBox parent_instance;

  GtkLabel *name;
  GtkLabel *figure;
  GtkDrawingArea *bar;
  GtkLabel *reason;
  GtkLabel *accuracy;

  AusScore score;
};

G_DEFINE_FINAL_TYPE (AusScoreCard, aus_score_card, GTK_TYPE_BOX)

static void
draw_cb (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer user_data)
{
  AusScoreCard *self = user_data;
  AusCanvas canvas = aus_widget_get_canvas (area, cr);

  aus_score_bar_draw (&canvas, aus_widget_get_area (area), &self->score);
}

static void
aus_score_card_class_init (AusScoreCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, "/org/auscult/Auscult/score-card.ui");
  gtk_widget_class_bind_template_child (widget_class, AusScoreCard, name);
  gtk_widget_class_bind_template_child (widget_class, AusScoreCard, figure);
  gtk_widget_class_bind_template_child (widget_class, AusScoreCard, bar);
  gtk_widget_class_bind_template_child (widget_class, AusScoreCard, reason);
  gtk_widget_class_bind_template_child (widget_class, AusScoreCard, accuracy);
}

static void
aus_score_card_init (AusScoreCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->bar, draw_cb, self, NULL);
}

void
aus_score_card_show (AusScoreCard *self, const AusExamination *examination, AusKind kind)
{
  const AusScores *scores = &examination->scores;
  g_autofree char *figure = aus_words_score (aus_scores_get (scores, kind)->score);
  g_autofree char *reason = aus_words_score_reason (scores, kind);
  g_autofree char *measured = aus_accuracy_describe (examination, kind);
  g_autofree char *limits = aus_accuracy_describe_limits (examination);
  g_autofree char *classic = aus_words_classic (scores, kind);
  g_autofree char *accuracy = g_strjoin ("\n\n", measured, limits, classic, NULL);

  g_return_if_fail (AUS_IS_SCORE_CARD (self));

  self->score = *aus_scores_get (scores, kind);
  gtk_label_set_text (self->name, aus_words_score_name (kind));
  gtk_label_set_text (self->figure, figure);
  gtk_label_set_text (self->reason, reason);
  /* It may name twice as many sites, and must leave room for two drawings. */
  if (aus_site_list_has_front (&examination->session->sites))
    gtk_widget_add_css_class (GTK_WIDGET (self->reason), "caption");
  gtk_label_set_text (self->accuracy, accuracy);
  gtk_widget_queue_draw (GTK_WIDGET (self->bar));
}
