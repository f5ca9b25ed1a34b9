/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "drawing/band.h"

#define PITCH_HEADROOM 1.15

static double
round_top (double hz)
{
  static const double tops_hz[] = { 800, 1000, 1200, 1500 };

  for (guint i = 0; i < G_N_ELEMENTS (tops_hz); i++)
    if (hz <= tops_hz[i])
      return tops_hz[i];

  return AUS_SPECTROGRAM_TOP_HZ;
}

static double
find_highest_pitch (const GArray *marks)
{
  double highest_hz = 0;

  for (guint i = 0; marks != NULL && i < marks->len; i++)
    {
      const GArray *track = g_array_index (marks, AusFinding, i).track;

      for (guint k = 0; track != NULL && k < track->len; k++)
        highest_hz = MAX (highest_hz, g_array_index (track, guint16, k));
    }

  return highest_hz;
}

AusBand
aus_band_choose (AusSpectrogramExtent extent, const GArray *marks)
{
  double marks_hz = PITCH_HEADROOM * find_highest_pitch (marks);

  return (AusBand){ extent.loud_level, round_top (MAX (extent.sound_hz, marks_hz)),
                    extent.breath_hz };
}

static AusBand
find_own (const AusExamination *examination, guint index)
{
  g_autoptr (GArray) marks = aus_analysis_list_marks (examination->recordings[index]->corrected);

  return aus_band_choose (examination->extents[index], marks);
}

/* Silence and noise fill every frequency alike, so an unusable take has no say. */
double
aus_band_find_top (const AusExamination *examination)
{
  double top_hz = 0;

  for (guint i = 0; i < AUS_MAX_SITES; i++)
    if (examination->recordings[i] != NULL &&
        aus_analysis_is_usable (examination->recordings[i]->corrected))
      top_hz = MAX (top_hz, find_own (examination, i).top_hz);

  return examination->baseline != NULL ? MAX (top_hz, aus_band_find_top (examination->baseline))
                                       : top_hz;
}

AusBand
aus_band_of_position (const AusExamination *examination, guint position)
{
  AusBand band = find_own (examination, position - 1);

  band.top_hz = MAX (band.top_hz, aus_band_find_top (examination));
  return band;
}
