/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/lungs/learned-detector.h"

#include <math.h>

#include "analysis/coughs/detector.h"
#include "analysis/lungs/crackle-picker.h"
#include "analysis/lungs/verdicts.h"
#include "analysis/lungs/wheeze-tracer.h"
#include "dsp/statistics.h"

#define MARGIN_SAMPLES MAX (AUS_CRACKLE_PICKER_MARGIN, AUS_WHEEZE_TRACER_MARGIN)

/* Below this at a moment, no crackle is looked for. */
#define LEAST_CRACKLE_PROBABILITY 0.1

typedef struct
{
  AusDetector parent;
  AusAnalysis *analysis;
  const AusModel *model;

  AusFeatures *features;
  AusInference *inference;
  gint64 n_steps;

  /* What the network has not yet answered for, and a margin before it. */
  AusFifo sound;
  AusFifo frames;

  GArray *candidates;
  AusCoughDetector *coughs;
  AusCracklePicker *crackles;
  AusWheezeTracer *wheezes;
  AusVerdicts *verdicts;
} Learned;

static void
features_cb (const float *features, gpointer user_data)
{
  Learned *self = user_data;

  aus_model_feed (self->inference, features);
  aus_fifo_append (&self->frames, features, 1);
}

static void
step_cb (const float *logits, gpointer user_data)
{
  Learned *self = user_data;
  gint64 step = self->n_steps++;
  const float *samples = aus_fifo_row (&self->sound, step * AUS_STEP_SAMPLES);
  float crackle = aus_logistic (logits[AUS_OUTPUT_CRACKLE]);

  /* The network's own view ahead is longer than the margin. */
  if (self->sound.end < (step + 1) * AUS_STEP_SAMPLES + MARGIN_SAMPLES)
    g_error ("The network answers too early for the sound to be examined");

  if (crackle >= LEAST_CRACKLE_PROBABILITY)
    aus_crackle_picker_pick (self->crackles, samples, step, crackle);
  aus_wheeze_tracer_follow (self->wheezes, samples, step, aus_logistic (logits[AUS_OUTPUT_WHEEZE]));
  aus_verdicts_add_step (self->verdicts, logits, aus_fifo_row (&self->frames, 2 * step));

  aus_fifo_drop_before (&self->sound, (step + 1) * AUS_STEP_SAMPLES - MARGIN_SAMPLES);
  aus_fifo_drop_before (&self->frames, 2 * (step + 1));
}

static void
cough_cb (const AusCoughEvent *event, gpointer user_data)
{
  aus_verdicts_add_cough (((Learned *) user_data)->verdicts, event->start, event->end,
                          event->confidence);
}

static void
learned_push (AusDetector *detector, const float *samples, gsize n_samples)
{
  Learned *self = (Learned *) detector;

  aus_cough_detector_push (self->coughs, samples, n_samples);

  aus_features_push (self->features, samples, aus_fifo_extend (&self->sound, n_samples), n_samples);
  aus_inference_run (self->inference);
}

static void
learned_add_unfinished (AusDetector *detector, GArray *findings)
{
  Learned *self = (Learned *) detector;
  g_autoptr (GArray) candidates = aus_findings_copy (self->candidates);

  aus_wheeze_tracer_add_unfinished (self->wheezes, candidates);
  aus_verdicts_preview (self->verdicts, candidates, findings);
}

static void
learned_finish (AusDetector *detector)
{
  Learned *self = (Learned *) detector;

  aus_cough_detector_finish (self->coughs);
  aus_fifo_append (&self->sound, NULL, MARGIN_SAMPLES);
  aus_features_finish (self->features);
  aus_inference_finish (self->inference);
  aus_wheeze_tracer_add_unfinished (self->wheezes, self->candidates);
  aus_verdicts_finish (self->verdicts);

  self->analysis->version = g_strdup (self->model->version);
}

static void
learned_free (AusDetector *detector)
{
  Learned *self = (Learned *) detector;

  aus_verdicts_free (self->verdicts);
  aus_wheeze_tracer_free (self->wheezes);
  aus_crackle_picker_free (self->crackles);
  aus_cough_detector_free (self->coughs);
  g_array_unref (self->candidates);
  aus_fifo_clear (&self->frames);
  aus_fifo_clear (&self->sound);
  aus_inference_free (self->inference);
  aus_features_free (self->features);
  g_free (self);
}

AusDetector *
aus_learned_detector_new (AusAnalysis *analysis)
{
  Learned *self = g_new0 (Learned, 1);

  self->parent = (AusDetector){ AUS_FEATURES_RATE_HZ, learned_push, learned_finish, learned_free,
                                learned_add_unfinished };
  self->analysis = analysis;
  self->model = aus_model_get ();
  self->features = aus_features_new (features_cb, self);
  self->inference = aus_inference_new (self->model->files.network, aus_inference_list_kernels ()[0],
                                       step_cb, self);
  self->coughs = aus_cough_detector_new_for_chest (AUS_FEATURES_RATE_HZ, cough_cb, self);
  self->candidates = aus_findings_new ();
  self->crackles = aus_crackle_picker_new (self->candidates);
  self->wheezes = aus_wheeze_tracer_new (self->candidates);
  self->verdicts = aus_verdicts_new (self->model, analysis, self->candidates);

  aus_fifo_init (&self->sound, 1, MARGIN_SAMPLES);
  aus_fifo_init (&self->frames, AUS_FRAME_SIZE, 0);

  return &self->parent;
}
