/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/legend.h"

#include <glib/gi18n.h>

#include "drawing/colour-map.h"
#include "drawing/marks.h"

#define TEXT_SIZE 0.85
#define ROW_EM 1.7
#define SWATCH_EM 1.25
/* Half way up the frequency axis. */
#define MIDDLE_HZ 670

typedef struct
{
  const char *label;
  double width_em;
  AusKind kind;
  AusVariety variety;
  AusStatus status;
} Entry;

static const Entry entries[] = {
  { N_ ("Crackle"), 1, AUS_KIND_CRACKLE },
  { N_ ("Possible crackle"), 1, AUS_KIND_CRACKLE, .status = AUS_STATUS_POSSIBLE },
  { N_ ("Wheeze"), 1.8, AUS_KIND_WHEEZE },
  { N_ ("Possible wheeze"), 1.8, AUS_KIND_WHEEZE, .status = AUS_STATUS_POSSIBLE },
  { N_ ("Fine crackle"), 1, AUS_KIND_CRACKLE, AUS_VARIETY_FINE },
  { N_ ("Coarse crackle"), 1, AUS_KIND_CRACKLE, AUS_VARIETY_COARSE },
  { N_ ("Rhonchus"), 1.8, AUS_KIND_WHEEZE, AUS_VARIETY_RHONCHUS },
  { N_ ("Breath"), 1.8, AUS_KIND_BREATH },
  { N_ ("Cough"), 1.8, AUS_KIND_COUGH },
  { N_ ("Clinician’s mark"), 1.8, AUS_KIND_WHEEZE, .status = AUS_STATUS_ADDED },
  { N_ ("Rejected"), 1.8, AUS_KIND_WHEEZE, .status = AUS_STATUS_REJECTED },
  { N_ ("Excluded"), 1.8, .status = AUS_STATUS_EXCLUDED },
  { N_ ("Quiet to loud"), 3, AUS_MAX_KINDS },
};

static void
draw_levels (const AusCanvas *canvas, cairo_rectangle_t swatch)
{
  cairo_pattern_t *ramp = cairo_pattern_create_linear (swatch.x, 0, swatch.x + swatch.width, 0);

  for (guint i = 0; i <= 10; i++)
    {
      guint32 rgb = aus_colour_map (i / 10.0);

      cairo_pattern_add_color_stop_rgb (ramp, i / 10.0, (rgb >> 16) / 255.0,
                                        (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0);
    }

  cairo_set_source (canvas->cr, ramp);
  aus_canvas_fill_rounded (canvas, swatch, 0.2 * canvas->em);
  cairo_pattern_destroy (ramp);
}

/* A swatch is a tiny plot of one mark, so it cannot differ from the real ones. */
static void
draw_swatch (const AusCanvas *canvas, const Entry *entry, cairo_rectangle_t swatch)
{
  g_auto (AusFinding) mark = { entry->kind, .start = 0.12, .end = 0.88, .status = entry->status };

  if (entry->kind == AUS_MAX_KINDS)
    {
      draw_levels (canvas, swatch);
      return;
    }

  if (entry->kind == AUS_KIND_WHEEZE)
    aus_finding_extend_track (&mark, MIDDLE_HZ);
  mark.variety = entry->variety;

  cairo_set_source_rgb (canvas->cr, 0.1, 0.05, 0.2);
  aus_canvas_fill_rounded (canvas, swatch, 0.2 * canvas->em);
  aus_mark_draw (&(AusPlot){ .end = 1 }, canvas, swatch, &mark);
}

static AusLegendParts
get_part (AusVariety variety, AusStatus status)
{
  if (variety != AUS_VARIETY_NONE)
    return AUS_LEGEND_VARIETIES;

  return status == AUS_STATUS_MACHINE || status == AUS_STATUS_POSSIBLE ? 0 : AUS_LEGEND_CORRECTIONS;
}

AusLegendParts
aus_legend_choose_parts (const AusExamination *examination)
{
  AusLegendParts parts = aus_examination_is_corrected (examination) ? AUS_LEGEND_CORRECTIONS : 0;

  for (guint i = 0; i < AUS_MAX_SITES; i++)
    {
      const AusRecording *recording = examination->recordings[i];
      const GArray *marks =
          recording != NULL ? aus_recording_get_analysis (recording)->findings : NULL;

      for (guint k = 0; marks != NULL && k < marks->len; k++)
        parts |= get_part (g_array_index (marks, AusFinding, k).variety, AUS_STATUS_MACHINE);
    }

  return parts;
}

double
aus_legend_draw (const AusCanvas *canvas, double x, double y, double width, AusLegendParts parts)
{
  AusTextStyle style = { TEXT_SIZE, .ink = AUS_INK_DIM, .y_align = 0.5 };
  double em = canvas->em;
  cairo_rectangle_t swatch = { x, y + 0.2 * em, 0, SWATCH_EM * em };

  for (const Entry *entry = entries; entry < entries + G_N_ELEMENTS (entries); entry++)
    {
      g_autofree char *label =
          entry->kind == AUS_MAX_KINDS
              ? g_strdup_printf ("%s, %d dB", _ (entry->label), AUS_PLOT_RANGE_DB)
              : g_strdup (_ (entry->label));
      double label_width = aus_canvas_measure_text (canvas, label, style).width + 0.4 * em;

      if ((get_part (entry->variety, entry->status) & ~parts) != 0)
        continue;

      swatch.width = entry->width_em * em;
      if (swatch.x > x && swatch.x + swatch.width + label_width > x + width)
        {
          swatch.x = x;
          swatch.y += ROW_EM * em;
        }

      if (canvas->cr != NULL)
        {
          draw_swatch (canvas, entry, swatch);
          aus_canvas_draw_text (canvas, swatch.x + swatch.width + 0.4 * em,
                                swatch.y + swatch.height / 2, label, style);
        }
      swatch.x += swatch.width + label_width + em;
    }

  return swatch.y + swatch.height + 0.2 * em - y;
}
