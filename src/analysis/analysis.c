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
    "too-short", "silence", "clipping", "no-breathing", "rubbing", "voice",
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

  return self;
}

void
aus_analysis_free (AusAnalysis *self)
{
  g_array_unref (self->findings);
  g_free (self->version);
  g_free (self);
}

void
aus_analysis_update_ratios (AusAnalysis *self)
{
  guint n_crackles = aus_findings_count (self->findings, AUS_KIND_CRACKLE);

  aus_findings_sort (self->findings);
  if (self->duration <= 0)
    return;

  self->crackle.ratio = n_crackles * AUS_CRACKLE_FRAME_SECONDS / self->duration;
  self->wheeze.ratio = aus_findings_get_seconds (self->findings, AUS_KIND_WHEEZE) / self->duration;
}
