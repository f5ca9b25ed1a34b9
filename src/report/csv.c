/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "report/csv.h"

#include <math.h>
#include <string.h>

#include "library/dates.h"

void
aus_csv_add_header (GString *csv)
{
  g_string_append (
      csv,
      "\xef\xbb\xbf"
      "session,study_code,name,mrn,born,age_months,sex,demo,time,clinician,diagnosis,notes,"
      "asthma,asthma_classic,pneumonia,pneumonia_classic,session_breathing_rate,fast_breathing,"
      "position,place,duration,usable,problems,crackles,crackle_ratio,crackle_probability,"
      "wheezes,wheeze_ratio,wheeze_probability,breathing_rate,corrections,excluded_seconds,"
      "overflows,analyser,file\r\n");
}

/* Spreadsheets also take the full-width forms of these signs. */
static gboolean
could_be_formula (const char *text)
{
  g_autofree char *plain = g_strchug (g_utf8_normalize (text, -1, G_NORMALIZE_NFKC));

  return *plain != '\0' && strchr ("=+-@", *plain) != NULL;
}

/* A spreadsheet that splits at semicolons or tabs ignores our quotes, so each piece is guarded. */
static void
add_text (GString *csv, const char *text)
{
  if (text != NULL)
    {
      g_string_append_c (csv, '"');
      for (const char *c = text; *c != '\0'; c++)
        {
          if ((c == text || strchr (";\t\r\n", c[-1]) != NULL) && could_be_formula (c))
            g_string_append_c (csv, '\'');
          g_string_append_len (csv, *c == '"' ? "\"\"" : c, *c == '"' ? 2 : 1);
        }
      g_string_append_c (csv, '"');
    }

  g_string_append_c (csv, ',');
}

static void
add_number (GString *csv, double value, const char *format)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_printf (csv, "%s,",
                          isnan (value) ? "" : g_ascii_formatd (text, sizeof text, format, value));
}

static void
add_count (GString *csv, double value)
{
  add_number (csv, value, "%.0f");
}

static void
add_session (GString *csv, const AusExamination *examination)
{
  const AusSession *session = examination->session;
  const AusScores *scores = &examination->scores;
  AusPatient *patient = examination->patient;
  GDate day = aus_date_of (session->started);
  int age_months = aus_patient_get_age_months (patient, &day);
  g_autofree char *born = aus_date_to_iso (&patient->born);
  g_autofree char *time = aus_time_to_iso (session->started);

  add_count (csv, (double) session->id);
  add_text (csv, patient->study_code);
  add_text (csv, patient->name);
  add_text (csv, patient->mrn);
  add_text (csv, born);
  add_count (csv, age_months >= 0 ? (double) age_months : NAN);
  add_text (csv, patient->sex);
  add_count (csv, patient->is_demo);
  add_text (csv, time);
  add_text (csv, session->clinician);
  add_text (csv, session->diagnosis);
  add_text (csv, session->notes);
  add_number (csv, scores->asthma.score, "%.2f");
  add_number (csv, scores->asthma.classic, "%.2f");
  add_number (csv, scores->pneumonia.score, "%.2f");
  add_number (csv, scores->pneumonia.classic, "%.2f");
  add_number (csv, scores->breathing_rate, "%.1f");
  add_count (csv, aus_examination_get_exceeded_limit (examination) > 0);
}

static void
add_sound (GString *csv, const AusAnalysis *analysis, AusKind kind, const AusVerdict *verdict)
{
  /* An unusable position must not read as a clear one. */
  double blank = aus_analysis_is_usable (analysis) ? 0 : NAN;

  add_count (csv, blank + aus_findings_count (analysis->findings, kind));
  add_number (csv, blank + verdict->ratio, "%.6f");
  add_number (csv, blank + verdict->probability, "%.4f");
}

static void
add_recording (GString *csv, const AusRecording *recording, AusProtocol protocol)
{
  const AusAnalysis *analysis = aus_recording_get_analysis (recording);
  g_autoptr (GString) problems = g_string_new (NULL);

  for (AusProblem problem = 0; problem < AUS_N_PROBLEMS; problem++)
    if (aus_analysis_has_problem (analysis, problem))
      g_string_append_printf (problems, problems->len > 0 ? " %s" : "%s",
                              aus_problem_to_string (problem));

  add_count (csv, recording->position);
  add_text (csv, aus_position_get_id (protocol, recording->position));
  add_number (csv, analysis->duration, "%.2f");
  add_count (csv, aus_analysis_is_usable (analysis));
  add_text (csv, problems->str);
  add_sound (csv, analysis, AUS_KIND_CRACKLE, &analysis->crackle);
  add_sound (csv, analysis, AUS_KIND_WHEEZE, &analysis->wheeze);
  add_number (csv, analysis->breathing_rate, "%.1f");
  add_count (csv, recording->corrections->len);
  add_number (csv, analysis->excluded_seconds, "%.2f");
  add_count (csv, recording->n_overflows);
  add_text (csv, analysis->version);
  add_text (csv, recording->origin.file_name);
}

void
aus_csv_add_examination (GString *csv, const AusExamination *examination)
{
  for (guint i = 0; i < AUS_MAX_POSITIONS; i++)
    if (examination->recordings[i] != NULL)
      {
        add_session (csv, examination);
        add_recording (csv, examination->recordings[i], examination->session->protocol);
        g_string_append (g_string_truncate (csv, csv->len - 1), "\r\n");
      }
}
