/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/coughs/likeness.h"

#include "dsp/statistics.h"

static void
project (const AusSketch *sketch, float voice[AUS_VOICE_SIZE])
{
  const AusCoughModel *model = aus_cough_model_get ();
  float timbre[AUS_SKETCH_BANDS];

  aus_sketch_get_timbre (sketch, timbre);
  for (guint i = 0; i < AUS_VOICE_SIZE; i++)
    voice[i] = aus_dot (model->projection[i], timbre, AUS_SKETCH_BANDS);
}

AusCoughTemplate
aus_cough_template_make (const GArray *sketches)
{
  AusCoughTemplate self = { { 0 } };
  float voice[AUS_VOICE_SIZE];

  for (guint k = 0; k < sketches->len; k++)
    {
      project (&g_array_index (sketches, AusSketch, k), voice);
      for (guint i = 0; i < AUS_VOICE_SIZE; i++)
        self.centre[i] += voice[i] / (float) sketches->len;
    }

  return self;
}

double
aus_cough_template_compare (const AusCoughTemplate *self, const AusSketch *sketch)
{
  float voice[AUS_VOICE_SIZE];

  project (sketch, voice);
  for (guint i = 0; i < AUS_VOICE_SIZE; i++)
    voice[i] -= self->centre[i];

  return sqrtf (aus_dot (voice, voice, AUS_VOICE_SIZE)) / aus_cough_model_get ()->max_distance;
}
