/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/pages.h"

#include <glib/gi18n.h>

#include "config.h"
#include "library/dates.h"
#include "report/legend.h"
#include "report/plot.h"
#include "report/summary-page.h"
#include "report/words.h"

#define MARGIN_POINTS 42.0
#define FOOTER_POINTS 20.0
#define TEXT_POINTS 9.0
#define PIXELS_PER_POINT 4
#define PLOTS_PER_PAGE 3
#define MAX_SHARED_PAGE_SHARE 0.35

/* Where a page begins depends on all before it, so every page is laid out to draw one. The others
 * go onto scrap. */
typedef struct
{
  AusFlow flow;
  AusCanvas canvas;
  const AusExamination *examination;
  cairo_t *paper;
  cairo_t *scrap;
  guint page;
  guint wanted;
} Pager;

/* Pages get separated, so each says whose it is. */
static void
turn_page (AusFlow *flow)
{
  Pager *self = (Pager *) flow;
  AusPatient *patient = self->examination->patient;
  GDate day = aus_date_of (self->examination->session->started);
  g_autofree char *details = aus_words_patient_details (patient, &day);

  self->canvas.cr = ++self->page == self->wanted ? self->paper : self->scrap;
  flow->y = MARGIN_POINTS;
  aus_flow_add_text (flow, patient->name, (AusTextStyle){ 1.2, TRUE }, 0);
  aus_flow_add_text (flow, details, (AusTextStyle){ .ink = AUS_INK_DIM }, 0.8);
}

static void
draw_footer (Pager *self, guint n_pages)
{
  const AusCanvas *canvas = &self->canvas;
  g_autofree char *time = aus_words_time (self->examination->session->started);
  g_autofree char *place =
      g_strdup_printf (_ ("%s · Page %u of %u"), time, self->wanted + 1, n_pages);
  /* Translators: this stands in the report's footer. Where the translation was made by a machine
   * and no clinician has checked it, say so after the version. */
  g_autofree char *maker = g_strdup_printf (_ ("Auscult %s"), PACKAGE_VERSION);
  AusFlow footer = { canvas, self->flow.x, self->flow.bottom + canvas->em, self->flow.width };
  AusTextStyle style = { 0.8, .ink = AUS_INK_DIM };

  aus_flow_add_rule (&footer, 0.3);
  aus_flow_add_text (&footer, aus_words_disclaimer (), style, 0.1);
  aus_canvas_draw_text (canvas, footer.x, footer.y, maker, style);
  style.x_align = 1;
  aus_canvas_draw_text (canvas, footer.x + footer.width, footer.y, place, style);
}

static void
draw_recording (const AusCanvas *canvas, const AusExamination *examination, guint position,
                cairo_rectangle_t area)
{
  const AusAnalysis *analysis = aus_recording_get_analysis (examination->recordings[position - 1]);
  AusPlot plot = aus_plot_of_recording (examination->spectrograms[position - 1], analysis);
  g_autofree char *title = aus_words_position (examination->session->protocol, position);
  g_autofree char *findings = aus_words_findings (analysis);
  double em = canvas->em;
  double title_width =
      aus_canvas_draw_text (canvas, area.x, area.y, title, (AusTextStyle){ 1.1, TRUE }).width;

  aus_canvas_draw_text (
      canvas, area.x + area.width - em, area.y + 0.1 * em, findings,
      (AusTextStyle){ .ink = aus_analysis_is_usable (analysis) ? AUS_INK_TEXT : AUS_INK_WARNING,
                      .x_align = 1,
                      .cut_width = area.width - title_width - 2 * em });
  aus_plot_draw (
      &plot, canvas,
      (cairo_rectangle_t){ area.x, area.y + 1.4 * em, area.width, area.height - 2.6 * em });
}

static void
add_recordings (Pager *self)
{
  AusFlow *flow = &self->flow;
  double height = 0;
  guint n_drawn = 0;

  for (guint position = 1; position <= AUS_MAX_POSITIONS; position++)
    {
      if (self->examination->recordings[position - 1] == NULL)
        continue;

      if (n_drawn++ % PLOTS_PER_PAGE == 0)
        {
          /* A few lines that ran over from the summary do not get a page to themselves. */
          if (flow->y > flow->bottom * MAX_SHARED_PAGE_SHARE)
            turn_page (flow);
          flow->y += flow->canvas->em / 2;
          flow->y += aus_legend_draw (flow->canvas, flow->x, flow->y, flow->width,
                                      aus_examination_is_corrected (self->examination)) +
                     flow->canvas->em;
          height = (flow->bottom - flow->y) / PLOTS_PER_PAGE;
        }

      if (self->page == self->wanted)
        draw_recording (flow->canvas, self->examination, position,
                        (cairo_rectangle_t){ flow->x, flow->y, flow->width, height });
      flow->y += height;
    }
}

static PangoContext *
create_fonts (void)
{
  PangoContext *fonts = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  PangoFontDescription *font = pango_font_description_from_string ("Cantarell, Sans");
  cairo_font_options_t *options = cairo_font_options_create ();

  /* Paper has no pixels to snap to. */
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  pango_cairo_context_set_font_options (fonts, options);
  pango_context_set_round_glyph_positions (fonts, FALSE);
  pango_context_set_font_description (fonts, font);
  cairo_font_options_destroy (options);
  pango_font_description_free (font);

  return fonts;
}

/* Returns how many pages there are. */
static guint
lay_out (const AusReport *report, cairo_t *cr, guint wanted, guint n_pages)
{
  cairo_surface_t *nowhere = cairo_recording_surface_create (CAIRO_CONTENT_COLOR, NULL);
  Pager self = { .examination = report->examination,
                 .paper = cr,
                 .scrap = cairo_create (nowhere),
                 .wanted = wanted };

  self.canvas = (AusCanvas){
    wanted == 0 ? cr : self.scrap, create_fonts (), { 0, 0, 0, 1 }, TEXT_POINTS, PIXELS_PER_POINT
  };
  self.flow = (AusFlow){ &self.canvas,  MARGIN_POINTS,
                         MARGIN_POINTS, report->width - 2 * MARGIN_POINTS,
                         turn_page,     report->height - MARGIN_POINTS - FOOTER_POINTS };

  aus_summary_add (&self.flow, report->examination, report->clinic);
  add_recordings (&self);

  self.canvas.cr = cr;
  if (cr != NULL)
    draw_footer (&self, n_pages);

  g_object_unref (self.canvas.fonts);
  cairo_destroy (self.scrap);
  cairo_surface_destroy (nowhere);

  return self.page + 1;
}

guint
aus_report_count_pages (const AusReport *self)
{
  return lay_out (self, NULL, G_MAXUINT, 0);
}

void
aus_report_draw_page (const AusReport *self, cairo_t *cr, guint page, guint n_pages)
{
  lay_out (self, cr, page, n_pages);
}
