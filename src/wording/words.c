/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "wording/words.h"

#include <glib/gi18n.h>
#include <math.h>

#include "library/dates.h"
#include "library/typed-time.h"
#include "wording/parts.h"

static const struct
{
  const char *name;
  const char *advice;
} problems[AUS_N_PROBLEMS] = {
  [AUS_PROBLEM_TOO_SHORT] = { N_ ("too short"), N_ ("Record at least two whole breaths.") },
  [AUS_PROBLEM_SILENCE] = { N_ ("silence"), N_ ("Check that the stethoscope is connected, switched "
                                                "on and chosen as the input.") },
  [AUS_PROBLEM_CLIPPING] = { N_ ("clipping"), N_ ("Turn the input volume down.") },
  [AUS_PROBLEM_NO_BREATHING] = { N_ ("no breathing heard"),
                                 N_ ("Press the chest piece flat on bare skin, and ask for deeper "
                                     "breaths.") },
  [AUS_PROBLEM_RUBBING] = { N_ ("rubbing"), N_ ("Hold the chest piece still, and keep clothes and "
                                                "the tubing clear of it.") },
  [AUS_PROBLEM_VOICE] = { N_ ("talking or crying"), N_ ("Wait for a quiet moment.") },
  [AUS_PROBLEM_EXCLUDED] = { N_ ("excluded by the clinician") },
};

const char *
aus_words_disclaimer (void)
{
  return _ ("Auscult is not a certified medical device. Its marks and scores support a clinician’s "
            "judgement and are not a diagnosis.");
}

static char *
describe_age (AusPatient *patient, const GDate *day)
{
  int months = aus_patient_get_age_months (patient, day);
  int days =
      g_date_valid (&patient->born) ? MAX (g_date_days_between (&patient->born, day), 0) : -1;

  if (months < 2 && days >= 0)
    return g_strdup_printf (ngettext ("%d day", "%d days", days), days);
  if (months < 24)
    return g_strdup_printf (ngettext ("%d month", "%d months", months), months);

  return g_strdup_printf (ngettext ("%d year", "%d years", months / 12), months / 12);
}

char *
aus_words_patient_details (AusPatient *patient, const GDate *day)
{
  GString *text = g_string_new (patient->is_demo ? _ ("Demo with synthetic sounds") : NULL);

  if (g_date_valid (&patient->born))
    {
      g_autofree char *born = aus_date_to_words (&patient->born);
      g_autofree char *age = describe_age (patient, day);

      /* Translators: a birth date and an age. */
      aus_parts_add (text, " · ", g_strdup_printf (_ ("Born %s (%s)"), born, age));
    }
  else if (patient->age_months >= 0)
    aus_parts_add (text, " · ", describe_age (patient, day));
  else
    aus_parts_add (text, " · ", g_strdup (_ ("Birth date not given")));

  if (patient->sex != NULL)
    aus_parts_add (text, " · ",
                   g_strdup (*patient->sex == 'F'   ? _ ("Female")
                             : *patient->sex == 'M' ? _ ("Male")
                                                    : _ ("Other sex")));
  if (patient->mrn != NULL)
    aus_parts_add (text, " · ", g_strdup_printf (_ ("Record no. %s"), patient->mrn));

  return aus_parts_finish (text);
}

char *
aus_words_time_with_clock (GDateTime *time)
{
  /* Translators: a date and time, as for g_date_time_format(). Keep the month in letters. */
  /* xgettext:no-c-format */
  return g_date_time_format (time, _ ("%-d %b %Y, %H:%M"));
}

char *
aus_words_time (GDateTime *time)
{
  GDate day = aus_date_of (time);

  return aus_time_has_clock (time) ? aus_words_time_with_clock (time) : aus_date_to_words (&day);
}

char *
aus_words_duration (double seconds)
{
  int whole = (int) lround (seconds);

  if (whole < 100)
    return g_strdup_printf (_ ("%.1f s"), seconds);
  if (whole < 3600)
    return g_strdup_printf (_ ("%d min %d s"), whole / 60, whole % 60);

  return g_strdup_printf (_ ("%d h %d min"), (whole + 30) / 3600, (whole + 30) / 60 % 60);
}

char *
aus_words_visit (const AusSession *session)
{
  g_autofree char *time = aus_words_time (session->started);

  if (session->clinician == NULL)
    return g_strdup_printf (_ ("Examined %s"), time);

  return g_strdup_printf (_ ("Examined %s by %s"), time, session->clinician);
}

static char *
describe_import (const AusExamination *examination)
{
  GDate day = aus_date_of (examination->imported);
  g_autofree char *date = aus_date_to_words (&day);
  guint n_imported = examination->n_imported;

  if (n_imported == examination->session->n_recorded)
    return g_strdup_printf (_ ("Imported from files on %s."), date);

  return g_strdup_printf (ngettext ("%u position imported from a file on %s.",
                                    "%u positions imported from files on %s.", n_imported),
                          n_imported, date);
}

char *
aus_words_provenance (const AusExamination *examination)
{
  GString *text = g_string_new (NULL);

  if (examination->n_imported > 0)
    aus_parts_add (text, " ", describe_import (examination));
  if (g_date_valid (&examination->patient->born) &&
      aus_examination_get_age_months (examination) < 0)
    aus_parts_add (text, " ", g_strdup (_ ("It is dated before the patient’s birth.")));

  return aus_parts_finish (text);
}

char *
aus_words_diagnosis (const AusSession *session)
{
  return g_strdup_printf (_ ("Clinician’s diagnosis: %s"), session->diagnosis);
}

static gboolean
differ_as_shown (double score, double upper)
{
  return round (10 * upper) > round (10 * score);
}

static char *
describe_range (double score, double upper)
{
  if (!differ_as_shown (score, upper))
    return aus_words_score (score);

  /* Translators: a score, and what it would be if every possible mark were confirmed. */
  return g_strdup_printf (_ ("%.1f (up to %.1f)"), score, upper);
}

char *
aus_words_session (const AusSession *session)
{
  g_autofree char *asthma = describe_range (session->asthma, session->asthma_upper);
  g_autofree char *pneumonia = describe_range (session->pneumonia, session->pneumonia_upper);
  GString *text = g_string_new (NULL);

  g_string_printf (text, _ ("%u of %u positions"), session->n_recorded, session->sites.length);
  if (!isnan (session->asthma))
    aus_parts_add (text, " · ",
                   g_strdup_printf (_ ("Asthma %s · Pneumonia %s"), asthma, pneumonia));
  if (!isnan (session->breathing_rate))
    aus_parts_add (text, " · ",
                   g_strdup_printf (_ ("%.0f breaths a minute"), round (session->breathing_rate)));
  if (!isnan (session->heart_rate))
    aus_parts_add (text, " · ",
                   g_strdup_printf (_ ("%.0f heartbeats a minute"), round (session->heart_rate)));

  return aus_parts_finish (text);
}

char *
aus_words_position (const AusSiteList *sites, guint position)
{
  return g_strdup_printf ("%u · %s", position,
                          aus_site_get_name (aus_site_list_get (sites, position)));
}

char *
aus_words_site (const AusSiteList *sites, const AusSite *site)
{
  guint position = aus_site_list_find (sites, site);

  return position != 0 ? aus_words_position (sites, position) : g_strdup (aus_site_get_name (site));
}

const char *
aus_words_score_name (AusKind kind)
{
  return kind == AUS_KIND_WHEEZE ? _ ("Asthma score") : _ ("Pneumonia score");
}

char *
aus_words_score (double score)
{
  return isnan (score) ? g_strdup ("–") : g_strdup_printf ("%.1f", score);
}

char *
aus_words_classic (const AusScores *scores, AusKind kind)
{
  g_autofree char *figure = aus_words_score (aus_scores_get (scores, kind)->classic);

  return g_strdup_printf (_ ("Classic method, for comparison: %s"), figure);
}

char *
aus_words_breathing (const AusExamination *examination)
{
  double rate = round (examination->scores.breathing_rate);
  guint limit = aus_examination_get_exceeded_limit (examination);

  if (isnan (rate))
    return g_strdup (_ ("The breathing rate is not clear."));
  if (limit > 0)
    return g_strdup_printf (_ ("Fast breathing: about %.0f a minute (WHO: %u or more at this age). "
                               "Count it to confirm."),
                            rate, limit);

  return g_strdup_printf (_ ("About %.0f breaths a minute."), rate);
}

char *
aus_words_heart (const AusScores *scores)
{
  if (isnan (scores->heart_rate))
    return g_strdup (_ ("The heart rate is not clear."));

  return g_strdup_printf (_ ("About %.0f heartbeats a minute."), round (scores->heart_rate));
}

char *
aus_words_share (double ratio)
{
  return g_strdup_printf (ratio > 0 && ratio < 0.0095 ? "%.1f%%" : "%.0f%%", 100 * ratio);
}

static const char *
name_mark (const AusFinding *mark)
{
  if (mark->status == AUS_STATUS_POSSIBLE)
    return _ (aus_kind_get_row (mark->kind)->possible_name);
  if (mark->variety != AUS_VARIETY_NONE)
    return aus_variety_get_name (mark->variety);

  return aus_kind_get_name (mark->kind);
}

char *
aus_words_mark (const AusFinding *mark)
{
  /* Translators: what the clinician did with a mark. */
  static const char *const statuses[AUS_N_STATUSES] = { NULL, N_ ("confirmed"), N_ ("changed"),
                                                        N_ ("added"), N_ ("rejected") };
  GString *text;

  if (mark->status == AUS_STATUS_EXCLUDED)
    return g_strdup_printf (_ ("Excluded from %.2f to %.2f s"), mark->start, mark->end);

  text = g_string_new (NULL);
  if (aus_kind_get_shape (mark->kind) == AUS_SHAPE_SPAN)
    g_string_printf (text, _ ("%s, %.2f to %.2f s"), name_mark (mark), mark->start, mark->end);
  else if (aus_kind_get_shape (mark->kind) == AUS_SHAPE_TRACK)
    g_string_printf (text, _ ("%s, %.0f Hz, %.2f to %.2f s"), name_mark (mark), mark->pitch_hz,
                     mark->start, mark->end);
  else if (mark->pitch_hz > 0)
    g_string_printf (text, _ ("%s, %.0f Hz, at %.3f s"), name_mark (mark), mark->pitch_hz,
                     mark->start);
  else
    g_string_printf (text, _ ("%s at %.3f s"), name_mark (mark), mark->start);

  if (statuses[mark->status] != NULL)
    g_string_append_printf (text, " (%s)", _ (statuses[mark->status]));

  return aus_parts_finish (text);
}

char *
aus_words_problems (guint problem_bits)
{
  GString *text = g_string_new (NULL);

  for (AusProblem problem = 0; problem < AUS_N_PROBLEMS; problem++)
    if ((problem_bits & 1u << problem) != 0)
      aus_parts_add (text, ", ", g_strdup (_ (problems[problem].name)));

  return aus_parts_finish (text);
}

const char *
aus_words_advice (const AusAnalysis *analysis)
{
  for (AusProblem problem = 0; problem < AUS_N_PROBLEMS; problem++)
    if (aus_analysis_has_problem (analysis, problem) && problems[problem].advice != NULL)
      return _ (problems[problem].advice);

  return NULL;
}

static char *
describe_possible_marks (const AusAnalysis *analysis)
{
  gboolean crackles = aus_findings_count (analysis->possible, AUS_KIND_CRACKLE) > 0;
  gboolean wheeze = aus_findings_count (analysis->possible, AUS_KIND_WHEEZE) > 0;

  if (crackles && wheeze)
    return g_strdup (_ ("Possible crackles and wheeze: listen"));
  if (crackles)
    return g_strdup (_ ("Possible crackles: listen"));

  return wheeze ? g_strdup (_ ("Possible wheeze: listen")) : NULL;
}

char *
aus_words_heard (const AusAnalysis *analysis)
{
  GString *text = g_string_new (NULL);

  for (AusKind kind = 0; kind < aus_kinds_count (); kind++)
    if (aus_kind_is_clinicians_only (kind) && analysis->verdicts[kind].present)
      aus_parts_add (text, " · ", g_strdup (aus_kind_get_sound_name (kind)));

  return aus_parts_finish (text);
}

static char *
describe_counted_marks (const AusAnalysis *analysis)
{
  guint n_crackles = aus_findings_count (analysis->findings, AUS_KIND_CRACKLE);
  guint n_coughs = aus_findings_count (analysis->findings, AUS_KIND_COUGH);
  double wheeze_ratio = analysis->verdicts[AUS_KIND_WHEEZE].ratio;
  g_autofree char *share = aus_words_share (wheeze_ratio);
  GString *text = g_string_new (NULL);

  if (n_crackles == 0 && wheeze_ratio == 0 && analysis->possible->len == 0)
    g_string_append (text, _ ("No crackles or wheeze marked"));
  if (wheeze_ratio > 0)
    aus_parts_add (text, ", ", g_strdup_printf (_ ("Wheeze %s of the time"), share));
  if (n_crackles > 0)
    aus_parts_add (
        text, ", ",
        g_strdup_printf (ngettext ("%u crackle", "%u crackles", n_crackles), n_crackles));
  if (n_coughs > 0)
    aus_parts_add (text, ", ",
                   g_strdup_printf (ngettext ("%u cough", "%u coughs", n_coughs), n_coughs));

  return aus_parts_finish (text);
}

char *
aus_words_findings (const AusAnalysis *analysis)
{
  g_autofree char *reasons = aus_words_problems (analysis->quality.problems);
  GString *text;

  if (reasons != NULL)
    return g_strdup_printf (_ ("Unusable: %s"), reasons);

  text = g_string_new (NULL);
  aus_parts_add (text, " · ", aus_words_heard (analysis));
  aus_parts_add (text, " · ", describe_counted_marks (analysis));
  aus_parts_add (text, " · ", describe_possible_marks (analysis));

  return aus_parts_finish (text);
}

char *
aus_words_recording (const AusRecording *recording)
{
  GString *text;

  if (recording == NULL)
    return g_strdup (_ ("Not recorded"));

  text = g_string_new (NULL);
  aus_parts_add (text, " · ", aus_words_findings (aus_recording_get_analysis (recording)));
  aus_parts_add (text, " · ", aus_words_mishaps (recording));

  return aus_parts_finish (text);
}

const char *
aus_words_take_not_used (void)
{
  return _ ("The earlier, usable take stays in use.");
}

char *
aus_words_overflows (guint n_overflows)
{
  if (n_overflows == 0)
    return NULL;

  return g_strdup_printf (ngettext ("Sound was lost %u time (input overflow)",
                                    "Sound was lost %u times (input overflow)", n_overflows),
                          n_overflows);
}

char *
aus_words_mishaps (const AusRecording *recording)
{
  GString *text =
      g_string_new (recording->state == AUS_RECORDING_INTERRUPTED ? _ ("Interrupted") : NULL);

  aus_parts_add (text, " · ", aus_words_overflows (recording->n_overflows));
  if (aus_recording_get_analysis (recording)->quality.overruled != 0)
    aus_parts_add (text, " · ", g_strdup (_ ("Judged usable by the clinician")));

  return aus_parts_finish (text);
}
