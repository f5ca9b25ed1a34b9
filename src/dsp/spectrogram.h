/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "dsp/spectrum.h"

#define AUS_SPECTROGRAM_BINS 128
#define AUS_SPECTROGRAM_TOP_HZ 2000.0

/* A picture of sound: columns of levels from 0 Hz upward, one decibel a step. */
typedef struct
{
  double column_seconds;
  gint64 first_column;
  GArray *columns; /* of guint8[AUS_SPECTROGRAM_BINS] */
} AusSpectrogram;

AusSpectrogram *aus_spectrogram_new (void);
void aus_spectrogram_free (AusSpectrogram *self);

double aus_spectrogram_get_end (const AusSpectrogram *self);
void aus_spectrogram_move_columns (AusSpectrogram *self, AusSpectrogram *from);
void aus_spectrogram_drop_before (AusSpectrogram *self, double seconds);
typedef struct
{
  guint loud_level; /* What the loudest breath sounds reach, whatever the heart and knocks do. */
  double sound_hz;  /* Above this there is next to nothing to see. */
  double breath_hz; /* The breath sounds end about here. */
} AusSpectrogramExtent;

AusSpectrogramExtent aus_spectrogram_measure (const AusSpectrogram *self);

/* The pitch that is most above its usual level between two times. */
double aus_spectrogram_find_pitch (const AusSpectrogram *self, double start, double end);

/* Adds columns to a spectrogram as samples arrive. */
typedef struct _AusSpectrograph AusSpectrograph;

/* A column covers 8 ms, or as many times that as it takes to reach min_column_seconds. */
AusSpectrograph *aus_spectrograph_new (AusSpectrogram *target, double rate_hz,
                                       double min_column_seconds);
void aus_spectrograph_free (AusSpectrograph *self);
void aus_spectrograph_push (AusSpectrograph *self, const float *samples, gsize n_samples);
void aus_spectrograph_finish (AusSpectrograph *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusSpectrogram, aus_spectrogram_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusSpectrograph, aus_spectrograph_free)
