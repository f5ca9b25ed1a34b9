/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/report/site-table.h"

#include <glib/gi18n.h>
#include <math.h>

#include "drawing/chest-map.h"
#include "wording/findings.h"
#include "wording/parts.h"
#include "wording/words.h"

#define ONE_VIEW_WIDTH_EM 19
#define TWO_VIEWS_WIDTH_EM 15.5
/* It shrinks this far to stay on the page. */
#define LEAST_MAP_SHARE 0.75
#define MAP_GAP_EM 1.5
#define RULE_GAP_EM 1.2
/* Above and below the text of a row. */
#define ROOMY_PADDING_EM 0.7
#define TIGHT_PADDING_EM 0.35
#define MAX_ROOMY_ROWS 8

enum
{
  POSITION,
  LENGTH,
  CRACKLES,
  WHEEZE,
  BREATHS,
  QUALITY,
  N_COLUMNS
};

/* Where each column ends, as a share of the table's width. */
static const double column_ends[N_COLUMNS] = { 0.3, 0.41, 0.56, 0.69, 0.8, 1 };

typedef struct
{
  AusFlow flow;
  double padding_em;
  gboolean only_measures;
} Table;

/* Returns its height. */
static double
put_text (const Table *self, double x, const char *text, AusTextStyle style)
{
  if (self->only_measures)
    return aus_canvas_measure_text (self->flow.canvas, text, style).height;

  return aus_canvas_draw_text (self->flow.canvas, x, self->flow.y, text, style).height;
}

static void
add_cells (Table *self, const char *const cells[N_COLUMNS], AusTextStyle style)
{
  AusFlow *flow = &self->flow;
  double height = 0;

  for (guint i = 0; i < N_COLUMNS; i++)
    {
      double left = flow->x + (i > 0 ? column_ends[i - 1] * flow->width : 0);
      double right = flow->x + column_ends[i] * flow->width;
      gboolean is_figure = i != POSITION && i != QUALITY;
      double cell_height;

      if (cells[i] == NULL)
        continue;

      if (i == QUALITY)
        left += 1.2 * flow->canvas->em;
      style.x_align = is_figure;
      style.wrap_width = right - left;
      cell_height = put_text (self, is_figure ? right : left, cells[i], style);
      height = MAX (height, cell_height);
    }

  flow->y += height;
}

/* Across all the columns. */
static void
add_note (Table *self, const char *text, AusTextStyle style)
{
  style.wrap_width = self->flow.width;
  self->flow.y += put_text (self, self->flow.x, text, style);
}

static void
end_row (Table *self)
{
  double padding = self->padding_em * self->flow.canvas->em;

  self->flow.y += padding;
  if (!self->only_measures)
    aus_flow_add_rule (&self->flow, 0);
  self->flow.y += padding;
}

static char *
describe_sound (const AusAnalysis *analysis, AusKind kind)
{
  const AusVerdict *verdict = &analysis->verdicts[kind];

  if (aus_verdict_get_level (verdict) == AUS_LEVEL_POSSIBLE)
    /* Translators: in a table, of crackles or a wheeze that the machine is unsure of. */
    return g_strdup (_ ("possible"));
  if (aus_kind_get_shape (kind) != AUS_SHAPE_INSTANT)
    return aus_words_share (verdict->ratio);

  return g_strdup_printf ("%u", aus_findings_count (analysis->findings, kind));
}

/* Returns the ink for the row. */
static AusInk
describe_recording (const AusRecording *recording, char *cells[N_COLUMNS])
{
  const AusAnalysis *analysis = aus_recording_get_analysis (recording);

  cells[LENGTH] = g_strdup_printf (_ ("%.1f s"), analysis->duration);
  if (!aus_analysis_is_usable (analysis))
    {
      cells[QUALITY] = aus_words_findings (analysis);
      return AUS_INK_WARNING;
    }

  cells[CRACKLES] = describe_sound (analysis, AUS_KIND_CRACKLE);
  cells[WHEEZE] = describe_sound (analysis, AUS_KIND_WHEEZE);
  cells[BREATHS] = isnan (analysis->breathing_rate)
                       ? g_strdup ("–")
                       : g_strdup_printf ("%.0f", analysis->breathing_rate);
  cells[QUALITY] = aus_words_mishaps (recording);
  if (cells[QUALITY] == NULL)
    cells[QUALITY] = g_strdup (_ ("Usable"));

  return AUS_INK_TEXT;
}

/* What the clinician adds to the figures, or NULL. */
static char *
describe_heard (const AusExamination *examination, guint position)
{
  const AusRecording *recording = examination->recordings[position - 1];
  GString *text = g_string_new (aus_words_air_entry (examination->session, position));

  if (recording != NULL && aus_analysis_is_usable (aus_recording_get_analysis (recording)))
    aus_parts_add (text, " · ", aus_words_heard (aus_recording_get_analysis (recording)));

  return aus_parts_finish (text);
}

static void
add_position (Table *self, const AusExamination *examination, guint position)
{
  const AusRecording *recording = examination->recordings[position - 1];
  char *cells[N_COLUMNS] = { aus_words_position (&examination->session->sites, position) };
  g_autofree char *heard = describe_heard (examination, position);
  AusTextStyle style = { .ink = AUS_INK_DIM };

  if (recording != NULL)
    style.ink = describe_recording (recording, cells);
  else
    cells[QUALITY] = g_strdup (_ ("Not recorded"));

  add_cells (self, (const char *const *) cells, style);
  if (heard != NULL)
    add_note (self, heard, (AusTextStyle){ 0.9, TRUE });
  end_row (self);

  for (guint i = 0; i < N_COLUMNS; i++)
    g_free (cells[i]);
}

static void
add_heads (Table *self)
{
  const char *heads[N_COLUMNS] = { _ ("Position"), _ ("Length"),  _ ("Crackles"),
                                   _ ("Wheeze"),   _ ("Breaths"), _ ("Quality") };

  add_cells (self, heads, (AusTextStyle){ 0.9, TRUE });
  end_row (self);
}

static void
add_explanation (Table *self)
{
  add_note (self,
            _ ("Crackles are counted. Wheeze is the share of the time that holds one. "
               "Breaths are per minute, where the rhythm is clear. A possible sound (?) "
               "counts only once a clinician confirms it."),
            (AusTextStyle){ 0.85, .ink = AUS_INK_DIM });
}

/* The last row is kept with the explanation. */
static gboolean
has_room_for (const Table *self, const AusFlow *page, const AusExamination *examination,
              guint position)
{
  Table trial = { self->flow, self->padding_em, .only_measures = TRUE };

  add_position (&trial, examination, position);
  if (position == examination->session->sites.length)
    add_explanation (&trial);

  return trial.flow.y <= page->bottom;
}

/* Returns whether it went on to another page. */
static gboolean
add_table (Table *self, AusFlow *page, const AusExamination *examination)
{
  gboolean has_turned = FALSE;

  add_heads (self);
  for (guint position = 1; position <= examination->session->sites.length; position++)
    {
      if (!has_room_for (self, page, examination, position))
        {
          page->turn_page (page);
          has_turned = TRUE;
          self->flow.y = page->y;
          add_heads (self);
        }
      add_position (self, examination, position);
    }
  add_explanation (self);

  return has_turned;
}

void
aus_site_table_add (AusFlow *flow, const AusExamination *examination)
{
  const AusSiteList *sites = &examination->session->sites;
  AusChestMap map = { examination };
  double em = flow->canvas->em;
  double map_width =
      (aus_site_list_has_front (sites) ? TWO_VIEWS_WIDTH_EM : ONE_VIEW_WIDTH_EM) * em;
  double map_height = aus_chest_map_measure (&map, flow->canvas, map_width, 1);
  double indent = map_width + MAP_GAP_EM * em;
  Table table = { .padding_em =
                      sites->length > MAX_ROOMY_ROWS ? TIGHT_PADDING_EM : ROOMY_PADDING_EM };
  cairo_rectangle_t map_area;
  gboolean has_turned;

  aus_flow_need (flow, LEAST_MAP_SHARE * map_height + RULE_GAP_EM * em);
  aus_flow_add_rule (flow, RULE_GAP_EM);

  map_area =
      (cairo_rectangle_t){ flow->x, flow->y, map_width, MIN (map_height, flow->bottom - flow->y) };
  aus_chest_map_draw (&map, flow->canvas, map_area);

  table.flow = (AusFlow){ flow->canvas, flow->x + indent, flow->y, flow->width - indent };
  has_turned = add_table (&table, flow, examination);

  flow->y = em + (has_turned ? table.flow.y : MAX (table.flow.y, map_area.y + map_area.height));
  if (flow->y < flow->bottom)
    aus_flow_add_rule (flow, RULE_GAP_EM);
}
