/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/lungs/wheeze-tracer.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "analysis/lungs/model.h"
#include "dsp/spectrum.h"
#include "dsp/statistics.h"
#include "dsp/wide-loops.h"

#define WINDOW 256
#define FFT_SIZE 512
#define BIN_HZ ((double) AUS_FEATURES_RATE_HZ / FFT_SIZE)
#define HOP AUS_FEATURES_HOP
#define FRAME_SECONDS ((double) HOP / AUS_FEATURES_RATE_HZ)

/* From 100 to 1,750 Hz. */
#define FIRST_BIN 13
#define N_BINS 212
/* A tone is compared with the bins this near to it on either side, less its own skirt. */
#define SKIRT_BINS 3
#define NEIGHBOUR_BINS 10

/* Breath sound itself peaks below 200 Hz, so a tone there must stand out by up to this much more.
 */
#define HUMP_BINS 13
#define HUMP_DB 4.f

/* The trace is the path with the most prominence, less what it pays for moving and for being quiet.
 */
#define MAX_MOVE_BINS 6
#define MOVE_COST_DB 0.8f
#define QUIETNESS_COST 0.3f

/* Below this at a moment, no trace begins. */
#define TRACE_MIN_PROBABILITY 0.1
#define MAX_FRAMES 400

/* A plain tone is followed to its end for a while after the network loses interest in it. */
#define PLAIN_TONE_DB 15
#define MAX_UNLIKELY_STEPS 31

/* A tone that also sounds where no wheeze is heard belongs to the room or the stethoscope. Such
 * moments are sampled now and then. One of them can be off by some decibels, and many by less. */
#define BACKGROUND_STEPS 4
#define BACKGROUND_FRAMES 64
#define BACKGROUND_DOUBT_DB 5.f

#define SHADOW_DB 15
#define SHADOW_FRAMES 20
#define MAX_GAP_FRAMES 3
#define MIN_FRAMES 6

/* A heartbeat or a knock hides a low tone for this long, but the level at its pitch holds. */
#define KNOCK_FRAMES 10
#define KNOCK_DIP_DB 8

/* On loud, low breathing the trace hops from one chance peak to the next. A rhonchus can be as
 * rough, so such a trace is kept where the network is sure. */
#define LOW_PITCH_HZ 250
#define MAX_WANDER 0.07
#define SURE_PROBABILITY 0.8

/* What a moment of the trace needs in order to be marked. */
typedef struct
{
  float prominence_db;
  float probability;
} Demands;

static const Demands for_tones = { 9, 0 };
/* A fast squeak or a rough wheeze is smeared over its neighbours. */
static const Demands for_smears = { 4, 0.3f };

typedef struct
{
  float level_db[N_BINS + 2]; /* With a bin beyond each end. */
  float prominence_db[N_BINS];
  float merit[N_BINS]; /* Of the best path that ends in each bin. */
  float probability;
} Frame;

struct _AusWheezeTracer
{
  GArray *findings;
  AusSpectrum *spectrum;

  GArray *frames;
  gint64 first_frame;
  guint n_unlikely_steps;

  float background_db[N_BINS]; /* The usual prominence of each bin. */
  guint n_background_frames;
};

AusWheezeTracer *
aus_wheeze_tracer_new (GArray *findings)
{
  AusWheezeTracer *self = g_new0 (AusWheezeTracer, 1);

  self->findings = findings;
  self->spectrum = aus_spectrum_new (WINDOW, FFT_SIZE);
  self->frames = g_array_new (FALSE, FALSE, sizeof (Frame));

  return self;
}

void
aus_wheeze_tracer_free (AusWheezeTracer *self)
{
  g_array_unref (self->frames);
  aus_spectrum_free (self->spectrum);
  g_free (self);
}

AUS_WIDE_LOOPS static void
measure_frame (AusWheezeTracer *self, const float *window, Frame *frame)
{
  const float *power = aus_spectrum_compute (self->spectrum, window);
  float all_db[FFT_SIZE / 2];
  const float *db = all_db + FIRST_BIN;
  float sides[N_BINS + SKIRT_BINS + NEIGHBOUR_BINS + 1];
  float loudest;

  for (guint i = 0; i < FFT_SIZE / 2; i++)
    all_db[i] = power[i] + 1e-30f;
  aus_log2_in_place (all_db, FFT_SIZE / 2);
  for (guint i = 0; i < FFT_SIZE / 2; i++)
    all_db[i] *= (float) (10 * G_LOG_2_BASE_10);

  memcpy (frame->level_db, db - 1, sizeof frame->level_db);
  loudest = aus_maximum (db, N_BINS);

  /* The bins above one tone are those below another. */
  for (gsize i = 0; i < G_N_ELEMENTS (sides); i++)
    {
      float sum = 0;

      for (gsize k = 0; k < NEIGHBOUR_BINS - SKIRT_BINS; k++)
        sum += all_db[FIRST_BIN - NEIGHBOUR_BINS + i + k];
      sides[i] = sum;
    }

  for (int i = 0; i < N_BINS; i++)
    {
      float below = sides[i];
      float above = sides[i + NEIGHBOUR_BINS + SKIRT_BINS + 1];

      /* Taking the louder side keeps the edge of the breath sound from passing as a tone. */
      frame->prominence_db[i] = db[i] - MAX (below, above) / (NEIGHBOUR_BINS - SKIRT_BINS) -
                                HUMP_DB * (float) MAX (HUMP_BINS - i, 0) / HUMP_BINS;
      frame->merit[i] = frame->prominence_db[i] - QUIETNESS_COST * (loudest - db[i]);
    }
}

static void
learn_background (AusWheezeTracer *self, const float *window)
{
  Frame frame;
  float weight;

  measure_frame (self, window, &frame);
  self->n_background_frames = MIN (self->n_background_frames + 1, BACKGROUND_FRAMES);
  weight = 1.f / (float) self->n_background_frames;

  for (guint i = 0; i < N_BINS; i++)
    self->background_db[i] += weight * (frame.prominence_db[i] - self->background_db[i]);
}

AUS_WIDE_LOOPS static void
discount_background (AusWheezeTracer *self, Frame *frame)
{
  float doubt_db = BACKGROUND_DOUBT_DB / sqrtf ((float) MAX (self->n_background_frames, 1));

  for (guint i = 0; i < N_BINS; i++)
    {
      float steady_db = MAX (self->background_db[i] - doubt_db, 0);

      frame->prominence_db[i] -= steady_db;
      frame->merit[i] -= steady_db;
    }
}

AUS_WIDE_LOOPS static void
extend_paths (const Frame *previous, Frame *frame)
{
  float best[N_BINS];

  memcpy (best, previous->merit, sizeof best);

  for (gsize move = 1; move <= MAX_MOVE_BINS; move++)
    {
      float cost = MOVE_COST_DB * (float) move;

      for (gsize i = move; i < N_BINS; i++)
        best[i] = MAX (best[i], previous->merit[i - move] - cost);
      for (gsize i = move; i < N_BINS; i++)
        best[i - move] = MAX (best[i - move], previous->merit[i] - cost);
    }

  for (guint i = 0; i < N_BINS; i++)
    frame->merit[i] += best[i];
}

/* The Viterbi path, from its end back. */
static void
find_path (const Frame *frames, guint n_frames, int *path)
{
  for (guint t = n_frames; t-- > 0;)
    {
      gboolean last = t + 1 == n_frames;
      int next = last ? 0 : path[t + 1];
      int reach = last ? N_BINS : MAX_MOVE_BINS;
      float best = -G_MAXFLOAT;

      path[t] = next;
      for (int bin = MAX (next - reach, 0); bin <= MIN (next + reach, N_BINS - 1); bin++)
        {
          float merit = frames[t].merit[bin] - (last ? 0 : MOVE_COST_DB * (float) abs (bin - next));

          path[t] = merit > best ? bin : path[t];
          best = MAX (best, merit);
        }
    }
}

static double
get_pitch_hz (const Frame *frame, int bin)
{
  const float *db = frame->level_db + bin + 1;
  double curve = 2 * db[0] - db[-1] - db[1];
  double shift = curve > 0 ? (db[1] - db[-1]) / (2 * curve) : 0;

  return (FIRST_BIN + bin + CLAMP (shift, -1, 1)) * BIN_HZ;
}

/* How far a track's points stray from a smooth glide, as a share of its pitch. */
static double
measure_wander (const AusFinding *wheeze)
{
  const guint16 *track = &g_array_index (wheeze->track, guint16, 0);
  guint n_bends = wheeze->track->len - 2;
  double sum = 0;

  for (guint i = 0; i < n_bends; i++)
    sum += abs (track[i] - 2 * track[i + 1] + track[i + 2]);

  return sum / n_bends / wheeze->pitch_hz;
}

static gboolean
is_low_breathing (const AusFinding *wheeze)
{
  return wheeze->pitch_hz < LOW_PITCH_HZ && wheeze->confidence < SURE_PROBABILITY &&
         measure_wander (wheeze) > MAX_WANDER;
}

static void
add_mark (AusWheezeTracer *self, const int *path, guint first, guint end, GArray *findings)
{
  const Frame *frames = &g_array_index (self->frames, Frame, 0);
  AusFinding wheeze = {
    .kind = AUS_KIND_WHEEZE,
    .start = (double) (self->first_frame + first) * FRAME_SECONDS,
    .end = (double) (self->first_frame + end) * FRAME_SECONDS,
  };

  for (guint t = first; t < end; t++)
    wheeze.confidence = MAX (wheeze.confidence, frames[t].probability);
  if (end - first < MIN_FRAMES || wheeze.confidence < TRACE_MIN_PROBABILITY)
    return;

  for (guint t = first; t < end; t++)
    aus_finding_extend_track (&wheeze, get_pitch_hz (&frames[t], path[t]));

  if (is_low_breathing (&wheeze))
    aus_finding_clear (&wheeze);
  else
    g_array_append_val (findings, wheeze);
}

/* Next to a plain wheeze, the trace runs on through whatever noise there is. */
static gboolean
is_overshadowed (const Frame *frames, guint n_frames, const int *path, guint t)
{
  for (guint other = t - MIN (t, SHADOW_FRAMES); other < MIN (t + SHADOW_FRAMES, n_frames); other++)
    if (frames[other].prominence_db[path[other]] > frames[t].prominence_db[path[t]] + SHADOW_DB)
      return TRUE;

  return FALSE;
}

/* Whether the tone that was last seen just before one frame lasts until another. */
static gboolean
spans_gap (const Frame *frames, const int *path, guint from, guint to)
{
  if (to - from <= MAX_GAP_FRAMES)
    return TRUE;
  if (to - from > KNOCK_FRAMES)
    return FALSE;

  for (guint t = from; t <= to; t++)
    if (frames[t].level_db[path[from - 1] + 1] <
        frames[from - 1].level_db[path[from - 1] + 1] - KNOCK_DIP_DB)
      return FALSE;

  return TRUE;
}

static void
mark_path (AusWheezeTracer *self, const int *path, Demands demands, GArray *findings)
{
  const Frame *frames = (const Frame *) (gpointer) self->frames->data;
  guint n_frames = self->frames->len;
  guint first = 0;
  guint end = 0;

  for (guint t = 0; t < n_frames; t++)
    {
      guint before = t > 0 ? t - 1 : t;
      guint after = MIN (t + 1, n_frames - 1);
      float prominence_db =
          (frames[before].prominence_db[path[before]] + frames[t].prominence_db[path[t]] +
           frames[after].prominence_db[path[after]]) /
          3;

      if (prominence_db < demands.prominence_db || frames[t].probability < demands.probability)
        continue;
      if (is_overshadowed (frames, n_frames, path, t))
        continue;

      if (end == 0 || !spans_gap (frames, path, end, t))
        {
          add_mark (self, path, first, end, findings);
          first = t;
        }
      end = t + 1;
    }

  add_mark (self, path, first, end, findings);
}

void
aus_wheeze_tracer_add_unfinished (AusWheezeTracer *self, GArray *findings)
{
  guint n_before = findings->len;
  int path[MAX_FRAMES];

  find_path ((const Frame *) (gpointer) self->frames->data, self->frames->len, path);
  mark_path (self, path, for_tones, findings);
  if (findings->len == n_before)
    mark_path (self, path, for_smears, findings);
}

static gboolean
ends_in_plain_tone (AusWheezeTracer *self)
{
  for (guint t = self->frames->len - MIN (self->frames->len, KNOCK_FRAMES); t < self->frames->len;
       t++)
    {
      const Frame *frame = &g_array_index (self->frames, Frame, t);
      int bin;

      find_path (frame, 1, &bin);
      if (frame->prominence_db[bin] >= PLAIN_TONE_DB)
        return TRUE;
    }

  return FALSE;
}

void
aus_wheeze_tracer_follow (AusWheezeTracer *self, const float *samples, gint64 step,
                          float probability)
{
  const guint frames_per_step = AUS_STEP_SAMPLES / HOP;
  const float *window = samples - (WINDOW - HOP) / 2;
  gboolean tracing;

  self->n_unlikely_steps = probability < TRACE_MIN_PROBABILITY ? self->n_unlikely_steps + 1 : 0;
  tracing = self->n_unlikely_steps == 0 ||
            (self->n_unlikely_steps <= MAX_UNLIKELY_STEPS && ends_in_plain_tone (self));

  if (!tracing || self->frames->len + frames_per_step > MAX_FRAMES)
    {
      aus_wheeze_tracer_add_unfinished (self, self->findings);
      g_array_set_size (self->frames, 0);
    }

  if (!tracing && step % BACKGROUND_STEPS == 0)
    learn_background (self, window);

  if (self->frames->len == 0)
    self->first_frame = step * frames_per_step;

  for (guint i = 0; tracing && i < frames_per_step; i++)
    {
      Frame *frame;

      g_array_set_size (self->frames, self->frames->len + 1);
      frame = &g_array_index (self->frames, Frame, self->frames->len - 1);
      frame->probability = probability;
      measure_frame (self, window + i * HOP, frame);
      discount_background (self, frame);
      if (self->frames->len > 1)
        extend_paths (frame - 1, frame);
    }
}
