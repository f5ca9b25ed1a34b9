/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/coughs/detector.h"

#include "analysis/coughs/model.h"
#include "dsp/inference.h"
#include "dsp/resampler.h"
#include "dsp/statistics.h"

/* The network answers once for every two frames. */
#define STEP_HOPS 2

#define BLOCK_SAMPLES 16384

/* An onset is a hill in the network's answer. Nobody coughs twice within 160 ms. */
#define HILL_FOOT 0.05f
#define MIN_STEPS 5
#define MAX_STEPS 28
#define LEAST_INSIDE 0.4f

/* Coughs come in bouts, so for two seconds after a sure one, this share of the threshold will do.
 */
#define BOUT_STEPS 62
#define BOUT_SHARE 0.86

/* A frame is quiet where no quarter of its bands stands this far above the background. */
#define QUIET_LEVEL 0.42f
#define BANDS_PER_GROUP 8
/* After this much quiet the network remembers nothing else, so more can be left out unnoticed. */
#define QUIET_STEPS_KEPT 80
/* The quiet before a sound is given too, since the answer for an onset may come ahead of it. */
#define LEAD_IN_FRAMES 24

/* A cough whose end has not come. Its times count in steps. */
typedef struct
{
  gint64 start;
  float onset; /* 0 for none. */
} Open;

struct _AusCoughDetector
{
  guint rate_hz; /* Of the features. */
  gint64 step_samples;
  AusResampler *resampler;
  AusCoughFeatures *features;
  AusInference *inference;
  double threshold;
  AusCoughFunc func;
  gpointer user_data;

  AusFifo sound;
  AusFifo frames;
  gint64 n_quiet;

  GArray *asked; /* The steps that the network has yet to answer for, as gint64. */

  gint64 step;
  Open hill;
  Open cough;
  gint64 bout_end;
};

static void
close_cough (AusCoughDetector *self, gint64 end)
{
  gint64 first = MAX (self->cough.start * self->step_samples, self->sound.start);
  gint64 last = MIN (end * self->step_samples, self->sound.end);

  if (self->cough.onset > 0 && last > first)
    self->func (&(AusCoughEvent){ (double) first / self->rate_hz, (double) last / self->rate_hz,
                                  self->cough.onset, aus_fifo_row (&self->sound, first),
                                  (gsize) (last - first) },
                self->user_data);

  self->cough.onset = 0;
}

static gboolean
hill_is_cough (AusCoughDetector *self)
{
  double share = self->hill.start < self->bout_end ? BOUT_SHARE : 1;

  return self->hill.onset >= share * self->threshold;
}

/* The hill is over. Too soon after another, it is the same onset. */
static void
close_hill (AusCoughDetector *self)
{
  if (self->cough.onset > 0 && self->hill.start - self->cough.start < MIN_STEPS)
    self->cough.onset = MAX (self->cough.onset, self->hill.onset);
  else if (hill_is_cough (self))
    {
      close_cough (self, self->hill.start);
      self->cough = self->hill;
    }

  if (self->hill.onset >= self->threshold)
    self->bout_end = self->hill.start + BOUT_STEPS;

  self->hill.onset = 0;
}

static void
answer_cb (const float *logits, gpointer user_data)
{
  AusCoughDetector *self = user_data;
  float onset = aus_logistic (logits[AUS_COUGH_OUTPUT_ONSET]);
  gint64 age;

  self->step = g_array_index (self->asked, gint64, 0);
  g_array_remove_index (self->asked, 0);

  /* The answer peaks at either of the two steps after the start. */
  if (onset > MAX (self->hill.onset, HILL_FOOT))
    self->hill = (Open){ onset < 2 * self->hill.onset ? self->hill.start : self->step, onset };
  else if (self->hill.onset > 0 &&
           (onset < self->hill.onset / 2 || self->step - self->hill.start >= MIN_STEPS))
    close_hill (self);

  /* The next cough ends this one as soon as it is sure. */
  if (hill_is_cough (self) && self->hill.start - self->cough.start >= MIN_STEPS)
    close_cough (self, self->hill.start);

  age = self->step - self->cough.start;
  if (age >= MAX_STEPS || (age >= MIN_STEPS && !hill_is_cough (self) &&
                           aus_logistic (logits[AUS_COUGH_OUTPUT_INSIDE]) < LEAST_INSIDE))
    close_cough (self, self->step);
}

static gboolean
is_quiet (const float *features)
{
  for (guint first = 0; first < AUS_N_COUGH_BANDS; first += BANDS_PER_GROUP)
    {
      float sum = 0;

      for (guint band = first; band < first + BANDS_PER_GROUP; band++)
        sum += features[band * AUS_N_COUGH_CHANNELS + AUS_COUGH_ABOVE_FLOOR];
      if (sum > QUIET_LEVEL * BANDS_PER_GROUP)
        return FALSE;
    }

  return TRUE;
}

static void
frame_cb (const float *features, gpointer user_data)
{
  AusCoughDetector *self = user_data;
  AusFifo *frames = &self->frames;

  aus_fifo_append (frames, features, 1);
  if (frames->end % 2 != 0)
    return;

  self->n_quiet = is_quiet (features) && is_quiet (aus_fifo_row (frames, frames->end - 2))
                      ? self->n_quiet + 1
                      : 0;

  if (self->n_quiet > QUIET_STEPS_KEPT)
    {
      aus_fifo_drop_before (frames, MAX (frames->end - LEAD_IN_FRAMES, frames->start));
      return;
    }

  for (gint64 i = frames->start; i < frames->end; i++)
    {
      if (i % 2 == 0)
        g_array_append_vals (self->asked, &(gint64){ i / 2 }, 1);
      aus_inference_feed (self->inference, 0, aus_fifo_row (frames, i), 1);
      aus_inference_feed (self->inference, 1, aus_fifo_row (frames, i) + AUS_N_COUGH_BAND_FEATURES,
                          1);
    }

  aus_fifo_drop_before (frames, frames->end);
}

static AusCoughDetector *
detector_new (double input_hz, guint rate_hz, double threshold, AusCoughFunc func,
              gpointer user_data)
{
  AusCoughDetector *self = g_new0 (AusCoughDetector, 1);

  self->rate_hz = rate_hz;
  self->step_samples = STEP_HOPS * AUS_COUGH_HOP * rate_hz / AUS_COUGH_RATE_HZ;
  self->resampler = aus_resampler_new (input_hz, rate_hz);
  self->features = aus_cough_features_new (rate_hz, frame_cb, self);
  self->inference = aus_inference_new (aus_cough_model_get ()->files.network,
                                       aus_inference_list_kernels ()[0], answer_cb, self);
  self->threshold = threshold;
  self->func = func;
  self->user_data = user_data;
  self->asked = g_array_new (FALSE, FALSE, sizeof (gint64));
  aus_fifo_init (&self->sound, 1, 0);
  aus_fifo_init (&self->frames, AUS_N_COUGH_FEATURES, 0);

  return self;
}

AusCoughDetector *
aus_cough_detector_new_for_room (double rate_hz, AusCoughFunc func, gpointer user_data)
{
  return detector_new (rate_hz, AUS_COUGH_RATE_HZ, aus_cough_model_get ()->room_threshold, func,
                       user_data);
}

AusCoughDetector *
aus_cough_detector_new_for_chest (double rate_hz, AusCoughFunc func, gpointer user_data)
{
  return detector_new (rate_hz, AUS_COUGH_CHEST_RATE_HZ, aus_cough_model_get ()->chest_threshold,
                       func, user_data);
}

void
aus_cough_detector_free (AusCoughDetector *self)
{
  aus_fifo_clear (&self->frames);
  aus_fifo_clear (&self->sound);
  g_array_unref (self->asked);
  aus_inference_free (self->inference);
  aus_cough_features_free (self->features);
  aus_resampler_free (self->resampler);
  g_free (self);
}

/* The samples are at the network's rate. No more than three seconds of sound are ever held. */
static void
hear (AusCoughDetector *self, const float *samples, gsize n_samples)
{
  gint64 n_kept = QUIET_STEPS_KEPT * self->step_samples;

  aus_cough_features_push (self->features, samples, aus_fifo_extend (&self->sound, n_samples),
                           n_samples);
  aus_inference_run (self->inference);
  aus_fifo_drop_before (&self->sound, MAX (self->sound.end - n_kept, self->sound.start));
}

void
aus_cough_detector_push (AusCoughDetector *self, const float *samples, gsize n_samples)
{
  for (gsize done = 0; done < n_samples; done += BLOCK_SAMPLES)
    {
      gsize n = MIN (n_samples - done, BLOCK_SAMPLES);
      const float *converted = aus_resampler_process (self->resampler, samples + done, n, &n);

      hear (self, converted, n);
    }
}

void
aus_cough_detector_finish (AusCoughDetector *self)
{
  gsize n_rest;
  const float *rest = aus_resampler_finish (self->resampler, &n_rest);

  hear (self, rest, n_rest);
  aus_cough_features_finish (self->features);
  aus_inference_finish (self->inference);
  close_hill (self);
  close_cough (self, self->step + 1);
}
