/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "dsp/framer.h"

/* What the cough network sees: a frame of features every 16 ms. None depends on the gain, and none
 * on anything above 6 kHz, where the training speech has nothing. */
typedef struct _AusCoughFeatures AusCoughFeatures;

#define AUS_COUGH_RATE_HZ 16000
#define AUS_COUGH_HOP 256
/* A chest passes nothing high, so its sound is taken at this rate, for a quarter of the work. The
 * bands above are then empty. */
#define AUS_COUGH_CHEST_RATE_HZ 4000

/* A frame starts with these for each band. The levels count in units of 24 dB. */
typedef enum
{
  AUS_COUGH_BELOW_PEAK,  /* The level against the loudest of the last seconds. */
  AUS_COUGH_ABOVE_FLOOR, /* The level against the band's background. */
  AUS_COUGH_TONALITY,
  AUS_N_COUGH_CHANNELS,
} AusCoughChannel;

#define AUS_N_COUGH_BANDS 32
#define AUS_N_COUGH_BAND_FEATURES (AUS_N_COUGH_BANDS * AUS_N_COUGH_CHANNELS)
/* Then come the levels of the sound and of its slope at each 4 ms, which tell a clap's attack from
 * a cough's. */
#define AUS_N_COUGH_ATTACK_FEATURES 8
#define AUS_N_COUGH_FEATURES (AUS_N_COUGH_BAND_FEATURES + AUS_N_COUGH_ATTACK_FEATURES)

/* The rate is one of the two above. */
AusCoughFeatures *aus_cough_features_new (guint rate_hz, AusFrameFunc func, gpointer user_data);
void aus_cough_features_free (AusCoughFeatures *self);
/* Also writes the samples, less their rumble, to filtered, which may be the same array. */
void aus_cough_features_push (AusCoughFeatures *self, const float *samples, float *filtered,
                              gsize n_samples);
void aus_cough_features_finish (AusCoughFeatures *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusCoughFeatures, aus_cough_features_free)
