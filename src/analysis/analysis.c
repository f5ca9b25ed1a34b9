/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/analysis.h"

#include <math.h>

static const char *const method_names[AUS_N_METHODS] = { "classic", "learned" };

const char *
aus_method_to_string (AusMethod method)
{
  g_return_val_if_fail (method < AUS_N_METHODS, NULL);

  return method_names[method];
}

gboolean
aus_method_parse (const char *name, AusMethod *method)
{
  for (AusMethod candidate = 0; candidate < AUS_N_METHODS; candidate++)
    if (g_str_equal (name, method_names[candidate]))
      {
        *method = candidate;
        return TRUE;
      }

  return FALSE;
}

const char *
aus_problem_to_string (AusProblem problem)
{
  static const char *const names[AUS_N_PROBLEMS] = {
    "too-short", "silence", "clipping", "no-breathing", "rubbing", "voice", "excluded",
  };

  g_return_val_if_fail (problem < AUS_N_PROBLEMS, NULL);

  return names[problem];
}

void
aus_quality_judge (AusQuality *self, AusProblem problem, double severity)
{
  self->score = MIN (self->score, 1 / (1 + severity * severity));
  if (severity >= 1)
    self->problems |= 1u << problem;
}

AusAnalysis *
aus_analysis_new (AusMethod method)
{
  AusAnalysis *self = g_new0 (AusAnalysis, 1);

  self->method = method;
  self->quality.score = 1;
  self->crackle.probability = NAN;
  self->wheeze.probability = NAN;
  self->breathing_rate = NAN;
  self->findings = aus_findings_new ();
  self->set_aside = aus_findings_new ();

  return self;
}

void
aus_analysis_free (AusAnalysis *self)
{
  g_array_unref (self->findings);
  g_array_unref (self->set_aside);
  g_free (self->version);
  g_free (self);
}

GArray *
aus_analysis_list_marks (const AusAnalysis *self)
{
  GArray *marks = aus_findings_copy (self->findings);

  for (guint i = 0; i < self->set_aside->len; i++)
    g_array_append_vals (
        marks, (AusFinding[]){ aus_finding_copy (&g_array_index (self->set_aside, AusFinding, i)) },
        1);
  aus_findings_sort (marks);

  return marks;
}

void
aus_analysis_update_ratios (AusAnalysis *self)
{
  guint n_crackles = aus_findings_count (self->findings, AUS_KIND_CRACKLE);

  double seconds = self->duration - self->excluded_seconds;

  aus_findings_sort (self->findings);
  if (seconds <= 0)
    return;

  self->crackle.ratio = n_crackles * AUS_CRACKLE_FRAME_SECONDS / seconds;
  self->wheeze.ratio =
      MIN (aus_findings_get_seconds (self->findings, AUS_KIND_WHEEZE) / seconds, 1);
}
