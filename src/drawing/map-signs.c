/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/map-signs.h"

#include <glib/gi18n.h>
#include <math.h>

#define LINE_SHARE 0.15

guint
aus_map_signs_list (const AusExamination *examination, guint position,
                    AusMapSign signs[AUS_MAX_MAP_SIGNS])
{
  const AusRecording *recording = examination->recordings[position - 1];
  const AusAnalysis *analysis = recording != NULL ? aus_recording_get_analysis (recording) : NULL;
  const AusSession *session = examination->session;
  AusAirEntry air_entry =
      aus_session_get_air_entry (session, aus_site_list_get (&session->sites, position));
  guint n_signs = 0;

  if (air_entry != AUS_AIR_ENTRY_NOT_NOTED)
    signs[n_signs++] = (AusMapSign){ AUS_MAP_SIGN_AIR_ENTRY, .air_entry = air_entry };

  if (analysis == NULL || !aus_analysis_is_usable (analysis))
    return n_signs;

  for (AusKind kind = 0; kind < aus_kinds_count (); kind++)
    {
      AusLevel level = aus_verdict_get_level (&analysis->verdicts[kind]);
      AusPhase phase = aus_findings_get_phase (analysis->findings, kind);

      if (level != AUS_LEVEL_NONE)
        signs[n_signs++] =
            (AusMapSign){ AUS_MAP_SIGN_SOUND, kind, level == AUS_LEVEL_POSSIBLE, phase };
    }

  return n_signs;
}

/* Until cairo_restore(), the sign fills a square of side 1 around the origin. */
static void
begin_unit_square (cairo_t *cr, double x, double y, double size)
{
  cairo_save (cr);
  cairo_translate (cr, x, y);
  cairo_scale (cr, size, size);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_width (cr, LINE_SHARE);
}

static void
draw_ticks (const AusCanvas *canvas)
{
  for (int i = -1; i <= 1; i++)
    {
      double reach = i == 0 ? 0.35 : 0.22;

      aus_canvas_draw_line (canvas, 0.33 * i, -reach, 0.33 * i, reach, LINE_SHARE);
    }
}

static void
draw_wave (const AusCanvas *canvas)
{
  for (int i = 0; i <= 24; i++)
    cairo_line_to (canvas->cr, i / 24.0 - 0.5, -0.2 * sin (i * G_PI / 8));
  cairo_stroke (canvas->cr);
}

static void
draw_kind (const AusCanvas *canvas, AusKind kind, double x, double y, double size)
{
  const char *letters = aus_kind_get_letters (kind);
  AusTextStyle style = { 0.9 * size / canvas->em, TRUE, aus_ink_of_kind (kind), 0.5, 0.5 };

  if (letters != NULL)
    {
      aus_canvas_draw_text (canvas, x, y, letters, style);
      return;
    }

  begin_unit_square (canvas->cr, x, y, size);
  aus_canvas_set_ink (canvas, style.ink);
  if (aus_kind_get_shape (kind) == AUS_SHAPE_INSTANT)
    draw_ticks (canvas);
  else
    draw_wave (canvas);
  cairo_restore (canvas->cr);
}

/* The alignment is that of AusTextStyle. */
static void
draw_phase (const AusCanvas *canvas, AusPhase phase, double x, double y, double size,
            double x_align)
{
  /* Translators: one letter each for breathing in and breathing out. */
  g_autofree char *letters =
      g_strconcat (phase & AUS_PHASE_IN ? C_ ("breathing in", "i") : "",
                   phase & AUS_PHASE_OUT ? C_ ("breathing out", "e") : "", NULL);

  aus_canvas_draw_text (
      canvas, x, y, letters,
      (AusTextStyle){ 0.8 * size / canvas->em, FALSE, AUS_INK_TEXT, x_align, 0.5 });
}

/* A possible sound has a smaller sign and a question mark. */
static void
draw_sound (const AusMapSign *self, const AusCanvas *canvas, double x, double y, double size)
{
  AusTextStyle question = { 0.85 * size / canvas->em, TRUE, AUS_INK_TEXT, 0.5, 0.5 };

  if (self->is_possible)
    {
      draw_kind (canvas, self->kind, x - 0.25 * size, y, 0.6 * size);
      aus_canvas_draw_text (canvas, x + 0.38 * size, y, "?", question);
    }
  else if (self->phase != AUS_PHASE_NONE)
    {
      draw_kind (canvas, self->kind, x - 0.3 * size, y, 0.9 * size);
      draw_phase (canvas, self->phase, x + 0.3 * size, y + 0.2 * size, size, 0);
    }
  else
    draw_kind (canvas, self->kind, x, y, size);
}

/* An equals sign, an arrow down or a struck circle, as in a clinician's notes. */
static void
draw_air_entry (const AusCanvas *canvas, AusAirEntry air_entry, double x, double y, double size)
{
  cairo_t *cr = canvas->cr;

  begin_unit_square (cr, x, y, size);
  aus_canvas_set_ink (canvas, AUS_INK_TEXT);
  if (air_entry == AUS_AIR_ENTRY_NORMAL)
    {
      aus_canvas_draw_line (canvas, -0.3, -0.14, 0.3, -0.14, 0.1);
      aus_canvas_draw_line (canvas, -0.3, 0.14, 0.3, 0.14, 0.1);
    }
  else if (air_entry == AUS_AIR_ENTRY_REDUCED)
    {
      aus_canvas_draw_line (canvas, 0, -0.38, 0, 0.38, LINE_SHARE);
      aus_canvas_draw_line (canvas, -0.28, 0.1, 0, 0.38, LINE_SHARE);
      aus_canvas_draw_line (canvas, 0.28, 0.1, 0, 0.38, LINE_SHARE);
    }
  else
    {
      cairo_arc (cr, 0, 0, 0.3, 0, 2 * G_PI);
      cairo_stroke (cr);
      aus_canvas_draw_line (canvas, -0.38, 0.38, 0.38, -0.38, LINE_SHARE);
    }
  cairo_restore (cr);
}

static void
draw_warning (const AusCanvas *canvas, double x, double y, double size)
{
  cairo_t *cr = canvas->cr;

  begin_unit_square (cr, x, y, size);
  cairo_arc (cr, 0, 0, 0.45, 0, 2 * G_PI);
  aus_canvas_set_ink (canvas, AUS_INK_WARNING);
  cairo_fill (cr);
  aus_canvas_set_ink (canvas, AUS_INK_PAPER);
  aus_canvas_draw_line (canvas, 0, -0.25, 0, 0.04, 0.135);
  aus_canvas_draw_line (canvas, 0, 0.25, 0, 0.255, 0.135);
  cairo_restore (cr);
}

static void
draw_dashed_ring (const AusCanvas *canvas, double x, double y, double size)
{
  cairo_t *cr = canvas->cr;

  begin_unit_square (cr, x, y, size);
  cairo_arc (cr, 0, 0, 0.42, 0, 2 * G_PI);
  cairo_set_dash (cr, (double[]){ 0.13, 0.2 }, 2, 0);
  cairo_set_line_width (cr, 0.08);
  aus_canvas_set_ink (canvas, AUS_INK_TEXT);
  cairo_stroke (cr);
  cairo_restore (cr);
}

void
aus_map_sign_draw (const AusMapSign *self, const AusCanvas *canvas, double x, double y, double size)
{
  if (self->type == AUS_MAP_SIGN_SOUND)
    draw_sound (self, canvas, x, y, size);
  else if (self->type == AUS_MAP_SIGN_PHASE)
    draw_phase (canvas, self->phase, x, y, size, 0.5);
  else if (self->type == AUS_MAP_SIGN_AIR_ENTRY)
    draw_air_entry (canvas, self->air_entry, x, y, size);
  else if (self->type == AUS_MAP_SIGN_UNUSABLE)
    draw_warning (canvas, x, y, size);
  else
    draw_dashed_ring (canvas, x, y, size);
}
