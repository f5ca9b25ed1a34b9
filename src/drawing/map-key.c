/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/map-key.h"

#include <glib/gi18n.h>

#include "drawing/map-signs.h"

#define ROW_EM 1.4
#define SIGN_EM 1.1
#define LABEL_INDENT_EM 1.5
#define GAP_EM 0.9

typedef struct
{
  AusMapSign sign;
  const char *label;
  double width; /* With the gap after it. */
} Entry;

static const AusTextStyle label_style = { 0.85, .ink = AUS_INK_DIM, .y_align = 0.5 };

static void
add (GArray *entries, AusMapSign sign, const char *label)
{
  Entry entry = { sign, label };

  g_array_append_val (entries, entry);
}

/* Which signs a map has. */
typedef struct
{
  gboolean kinds[AUS_MAX_KINDS];
  gboolean possible[AUS_MAX_KINDS];
  gboolean unusable;
  gboolean unrecorded;
  AusPhase phases;
  gboolean air_entries[AUS_N_AIR_ENTRIES];
} Survey;

static Survey
survey_signs (const AusExamination *examination)
{
  Survey survey = { 0 };

  for (guint position = 1; position <= examination->session->sites.length; position++)
    {
      AusMapSign signs[AUS_MAX_MAP_SIGNS];
      guint n_signs = aus_map_signs_list (examination, position, signs);
      const AusRecording *take = examination->recordings[position - 1];

      survey.unrecorded |= take == NULL;
      survey.unusable |= take != NULL && !aus_analysis_is_usable (take->corrected);

      for (guint i = 0; i < n_signs; i++)
        {
          survey.kinds[signs[i].kind] |=
              signs[i].type == AUS_MAP_SIGN_SOUND && !signs[i].is_possible;
          survey.possible[signs[i].kind] |= signs[i].is_possible;
          survey.phases |= signs[i].phase;
          survey.air_entries[signs[i].air_entry] = TRUE;
        }
    }

  return survey;
}

static GArray *
list_entries (const AusExamination *examination)
{
  GArray *entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  Survey survey = survey_signs (examination);

  for (AusKind kind = 0; kind < aus_kinds_count (); kind++)
    {
      if (survey.kinds[kind])
        add (entries, (AusMapSign){ AUS_MAP_SIGN_SOUND, kind }, aus_kind_get_sound_name (kind));
      if (survey.possible[kind])
        add (entries, (AusMapSign){ AUS_MAP_SIGN_SOUND, kind, TRUE },
             _ (aus_kind_get_row (kind)->possible_sound_name));
    }

  if ((survey.phases & AUS_PHASE_IN) != 0)
    add (entries, (AusMapSign){ AUS_MAP_SIGN_PHASE, .phase = AUS_PHASE_IN }, _ ("Breathing in"));
  if ((survey.phases & AUS_PHASE_OUT) != 0)
    add (entries, (AusMapSign){ AUS_MAP_SIGN_PHASE, .phase = AUS_PHASE_OUT }, _ ("Breathing out"));

  for (AusAirEntry air_entry = AUS_AIR_ENTRY_NORMAL; air_entry < AUS_N_AIR_ENTRIES; air_entry++)
    if (survey.air_entries[air_entry])
      add (entries, (AusMapSign){ AUS_MAP_SIGN_AIR_ENTRY, .air_entry = air_entry },
           aus_air_entry_get_name (air_entry));

  if (survey.unrecorded)
    add (entries, (AusMapSign){ AUS_MAP_SIGN_NOT_RECORDED }, _ ("Not recorded"));
  if (survey.unusable)
    add (entries, (AusMapSign){ AUS_MAP_SIGN_UNUSABLE }, _ ("Unusable"));

  return entries;
}

static void
measure_entries (const AusCanvas *canvas, GArray *entries)
{
  for (guint i = 0; i < entries->len; i++)
    {
      Entry *entry = &g_array_index (entries, Entry, i);

      entry->width = aus_canvas_measure_text (canvas, entry->label, label_style).width;
      entry->width += (LABEL_INDENT_EM + GAP_EM) * canvas->em;
    }
}

/* Returns the width of as many entries as fit, which is at least one, and moves on past them. */
static double
take_row (const GArray *entries, double width, guint *next)
{
  double row_width = 0;

  for (; *next < entries->len; *next += 1)
    {
      double more = g_array_index (entries, Entry, *next).width;

      if (row_width > 0 && row_width + more > width)
        break;
      row_width += more;
    }

  return row_width;
}

static guint
count_rows (const GArray *entries, double width)
{
  guint n_rows = 0;

  for (guint next = 0; next < entries->len; n_rows++)
    take_row (entries, width, &next);

  return n_rows;
}

/* The least width that needs no more rows, so that they come out even. */
static double
balance (const GArray *entries, double width, double step)
{
  guint n_rows = count_rows (entries, width);

  while (width > step && count_rows (entries, width - step) == n_rows)
    width -= step;

  return width;
}

static void
draw_row (const AusCanvas *canvas, const Entry *entries, guint n_entries, double x, double y)
{
  double em = canvas->em;

  for (guint i = 0; i < n_entries; i++)
    {
      aus_map_sign_draw (&entries[i].sign, canvas, x + SIGN_EM * em / 2, y, SIGN_EM * em);
      aus_canvas_draw_text (canvas, x + LABEL_INDENT_EM * em, y, entries[i].label, label_style);
      x += entries[i].width;
    }
}

double
aus_map_key_draw (const AusExamination *examination, const AusCanvas *canvas, double x, double y,
                  double width)
{
  g_autoptr (GArray) entries = list_entries (examination);
  double em = canvas->em;
  /* The last gap of a row may hang over. */
  double room = width + GAP_EM * em;
  double limit;
  double height = 0;
  guint next = 0;

  measure_entries (canvas, entries);
  limit = balance (entries, room, em);

  while (next < entries->len)
    {
      guint first = next;
      double row_width = take_row (entries, limit, &next);

      if (canvas->cr != NULL)
        draw_row (canvas, &g_array_index (entries, Entry, first), next - first,
                  x + (room - row_width) / 2, y + height + ROW_EM * em / 2);
      height += ROW_EM * em;
    }

  return height;
}
