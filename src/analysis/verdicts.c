/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/verdicts.h"

#include "analysis/breaths.h"

#define STRETCH_STEPS 625
#define MAX_STRETCH_STEPS 940

/* The share of the time above which a voice or rubbing spoils a recording by itself, and the lesser
 * share at which it is named as the reason for a poor one. */
#define MAX_NOISE_SHARE 0.6
#define BLAME_SHARE 0.15

/* The network's answers rise a little before a cough, and take a while to fall. */
#define STEPS_BEFORE_COUGH 2
#define STEPS_AFTER_COUGH 3

typedef struct
{
  double probabilities[AUS_N_KINDS];
} Stretch;

struct _AusVerdicts
{
  const AusModel *model;
  AusAnalysis *analysis;

  /* The steps that are not yet in a stretch. */
  AusFifo logits;
  AusFifo airflow;

  GArray *coughing; /* A byte for each step. */
  GArray *stretches;
  GArray *rates; /* of float, from the stretches where it is clear */
  guint n_heart_stretches;
  double poor_sum;
  double voice_sum;
  double rubbing_sum;
};

AusVerdicts *
aus_verdicts_new (const AusModel *model, AusAnalysis *analysis)
{
  AusVerdicts *self = g_new0 (AusVerdicts, 1);

  self->model = model;
  self->analysis = analysis;
  self->coughing = g_array_new (FALSE, TRUE, 1);
  self->stretches = g_array_new (FALSE, FALSE, sizeof (Stretch));
  self->rates = g_array_new (FALSE, FALSE, sizeof (float));
  aus_fifo_init (&self->logits, AUS_N_OUTPUTS, 0);
  aus_fifo_init (&self->airflow, AUS_N_AIRFLOW_SIGNS, 0);

  return self;
}

void
aus_verdicts_free (AusVerdicts *self)
{
  aus_fifo_clear (&self->logits);
  aus_fifo_clear (&self->airflow);
  g_array_unref (self->coughing);
  g_array_unref (self->stretches);
  g_array_unref (self->rates);
  g_free (self);
}

void
aus_verdicts_add_cough (AusVerdicts *self, double start, double end, float confidence)
{
  AusFinding cough = { AUS_KIND_COUGH, .start = start, .end = end, .confidence = confidence };
  gint64 first = (gint64) (start / AUS_STEP_SECONDS) - STEPS_BEFORE_COUGH;

  g_array_append_val (self->analysis->findings, cough);
  g_array_set_size (self->coughing, (guint) (end / AUS_STEP_SECONDS) + STEPS_AFTER_COUGH);
  for (gint64 step = MAX (first, 0); step < self->coughing->len; step++)
    self->coughing->data[step] = TRUE;
}

static gboolean
is_coughing (AusVerdicts *self, gint64 step)
{
  return step < self->coughing->len && self->coughing->data[step];
}

static gboolean
lies_mostly_in_coughs (AusVerdicts *self, const AusFinding *finding)
{
  int balance = 0;

  for (gint64 step = (gint64) (finding->start / AUS_STEP_SECONDS);
       step <= (gint64) (finding->end / AUS_STEP_SECONDS); step++)
    balance += is_coughing (self, step) ? 1 : -1;

  return balance >= 0;
}

/* The chance that a physician would say that the stretch holds the sound. */
static double
pool (AusVerdicts *self, gint64 end, AusOutput output, const AusCalibration *calibration)
{
  double sum = 0;
  guint n_steps = 0;
  double level;

  for (gint64 step = self->logits.start; step < end; step++)
    if (!is_coughing (self, step))
      {
        sum += aus_logistic (aus_fifo_row (&self->logits, step)[output]);
        n_steps++;
      }

  level = CLAMP (sum / MAX (n_steps, 1), 1e-6, 1 - 1e-6);

  return aus_logistic (
      (float) (calibration->slope * log (level / (1 - level)) + calibration->intercept));
}

static void
close_stretch (AusVerdicts *self, gint64 end)
{
  gint64 start = self->logits.start;
  Stretch stretch = { 0 };
  const float *signs = aus_fifo_row (&self->airflow, start);

  if (aus_breaths_hear_only_heart (signs, (guint) (end - start)))
    self->n_heart_stretches++;
  else
    {
      float rate =
          (float) aus_breaths_find (signs, (guint) (end - start), (double) start * AUS_STEP_SECONDS,
                                    self->analysis->findings);

      stretch.probabilities[AUS_KIND_CRACKLE] =
          pool (self, end, AUS_OUTPUT_CRACKLE, &self->model->crackle);
      stretch.probabilities[AUS_KIND_WHEEZE] =
          pool (self, end, AUS_OUTPUT_WHEEZE, &self->model->wheeze);
      if (!isnan (rate))
        g_array_append_val (self->rates, rate);
    }

  g_array_append_val (self->stretches, stretch);

  aus_fifo_drop_before (&self->logits, end);
  aus_fifo_drop_before (&self->airflow, end);
}

void
aus_verdicts_add_step (AusVerdicts *self, const float *logits, const float *features)
{
  aus_fifo_append (&self->logits, logits, 1);
  aus_breaths_describe_step (logits, features, aus_fifo_extend (&self->airflow, 1));
  self->poor_sum += logits[AUS_OUTPUT_POOR];
  self->voice_sum += aus_logistic (logits[AUS_OUTPUT_VOICE]);
  self->rubbing_sum += aus_logistic (logits[AUS_OUTPUT_RUBBING]);

  if (self->logits.end - self->logits.start > MAX_STRETCH_STEPS)
    close_stretch (self, self->logits.start + STRETCH_STEPS);
}

static void
judge_quality (AusVerdicts *self)
{
  AusQuality *quality = &self->analysis->quality;
  double n_steps = (double) self->logits.end;
  double voice = self->voice_sum / n_steps;
  double rubbing = self->rubbing_sum / n_steps;
  AusProblem noise = voice > rubbing ? AUS_PROBLEM_VOICE : AUS_PROBLEM_RUBBING;

  /* A plain fault of the signal needs no second reason. */
  if (quality->problems != 0)
    return;

  if (2 * self->n_heart_stretches > self->stretches->len)
    {
      aus_quality_judge (quality, AUS_PROBLEM_NO_BREATHING,
                         2.0 * self->n_heart_stretches / self->stretches->len);
      return;
    }

  /* The quality score that this gives is the network's own probability, moved to its threshold. */
  aus_quality_judge (quality, MAX (voice, rubbing) > BLAME_SHARE ? noise : AUS_PROBLEM_NO_BREATHING,
                     exp (MIN (self->poor_sum / n_steps - self->model->poor_logit, 50) / 2));
  if (MAX (voice, rubbing) >= MAX_NOISE_SHARE)
    aus_quality_judge (quality, noise, MAX (voice, rubbing) / MAX_NOISE_SHARE);
}

static gboolean
is_borne_out (AusVerdicts *self, const AusFinding *finding)
{
  const AusAnalysis *analysis = self->analysis;
  guint index =
      MIN ((guint) (finding->start / (STRETCH_STEPS * AUS_STEP_SECONDS)), self->stretches->len - 1);
  double probability = g_array_index (self->stretches, Stretch, index).probabilities[finding->kind];

  if (finding->kind == AUS_KIND_COUGH)
    return TRUE;

  if (finding->end > analysis->duration ||
      aus_analysis_has_problem (analysis, AUS_PROBLEM_SILENCE) ||
      aus_analysis_has_problem (analysis, AUS_PROBLEM_NO_BREATHING))
    return FALSE;

  if (finding->kind == AUS_KIND_BREATH)
    return aus_analysis_is_usable (analysis);

  return !lies_mostly_in_coughs (self, finding) &&
         probability >= (finding->kind == AUS_KIND_CRACKLE ? self->model->crackle.present
                                                           : self->model->wheeze.present);
}

void
aus_verdicts_finish (AusVerdicts *self)
{
  AusAnalysis *analysis = self->analysis;

  if (self->logits.end > 0)
    {
      close_stretch (self, self->logits.end);
      judge_quality (self);
    }

  analysis->crackle.probability = analysis->wheeze.probability = 0;
  for (guint i = 0; i < self->stretches->len; i++)
    {
      const double *probabilities = g_array_index (self->stretches, Stretch, i).probabilities;

      analysis->crackle.probability =
          MAX (analysis->crackle.probability, probabilities[AUS_KIND_CRACKLE]);
      analysis->wheeze.probability =
          MAX (analysis->wheeze.probability, probabilities[AUS_KIND_WHEEZE]);
    }

  for (guint i = analysis->findings->len; i-- > 0;)
    if (!is_borne_out (self, &g_array_index (analysis->findings, AusFinding, i)))
      g_array_remove_index_fast (analysis->findings, i);

  aus_analysis_update_ratios (analysis);
  analysis->crackle.present = analysis->crackle.ratio > 0;
  analysis->wheeze.present = analysis->wheeze.ratio > 0;

  if (aus_analysis_is_usable (analysis) && 2 * self->rates->len > self->stretches->len)
    analysis->breathing_rate =
        aus_quantile ((float *) (gpointer) self->rates->data, self->rates->len, 0.5);
}
