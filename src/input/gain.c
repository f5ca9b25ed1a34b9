/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/gain.h"

#include <math.h>

#define TELLING_SECONDS 60
/* From the lowest sample to the highest. */
#define MIN_USUAL_SWING 0x1p-6
#define MAX_USUAL_SWING 2
#define GOOD_SWING 1
#define MAX_GAIN 0x1p100

static double
measure_swing (AusSoundFile *file, guint channel, double rate_hz)
{
  double low = INFINITY, high = -INFINITY;
  double n_left = TELLING_SECONDS * rate_hz;
  const double *samples;
  gssize n_read;

  /* A fault is told when the reading comes to it again. */
  while (n_left > 0 && (n_read = aus_sound_file_read (file, channel, &samples, NULL)) > 0)
    {
      for (gssize i = 0; i < n_read; i++)
        {
          low = MIN (low, samples[i]);
          high = MAX (high, samples[i]);
        }
      n_left -= (double) n_read;
    }

  return high - low;
}

double
aus_sound_file_find_gain (AusSoundFile *file, guint channel, GError **error)
{
  const AusFileInfo *info = aus_sound_file_get_info (file);
  const AusChannel *signal = info->channels->pdata[channel];
  gboolean has_full_scale = g_str_equal (signal->units, AUS_FULL_SCALE_UNITS);
  double swing;

  /* Programs write counts into WAV files of floats. Any other audio keeps to its full scale. */
  if (has_full_scale && (info->fixed_point || !g_str_equal (info->format, "wav")))
    return 1;

  swing = measure_swing (file, channel, signal->rate_hz);
  if (!aus_sound_file_rewind (file, error))
    return 0;

  if (swing > MAX_USUAL_SWING || (swing > 0 && swing < MIN_USUAL_SWING && !has_full_scale))
    return MIN (exp2 (floor (log2 (GOOD_SWING / swing))), MAX_GAIN);

  return 1;
}
