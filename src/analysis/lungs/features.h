/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "dsp/framer.h"

/* What the network hears: a frame of numbers for every 16 ms of sound. Levels are taken against
 * their own recent average, which removes the gain and most of a stethoscope's colouring. */
typedef struct _AusFeatures AusFeatures;

#define AUS_FEATURES_RATE_HZ 4000
#define AUS_FEATURES_HOP 64

/* A frame starts with a pair for each narrow band of a 64 ms window, which shows tones: the level,
 * and how far the band's peak stands above its neighbours. */
#define AUS_N_NARROW_BANDS 48
#define AUS_N_TONE_FEATURES (2 * AUS_N_NARROW_BANDS)

/* Then come the levels of a few wide bands at each 4 ms of the frame, which show clicks. */
#define AUS_N_WIDE_BANDS 8
#define AUS_N_SUBFRAMES 4
#define AUS_N_CLICK_FEATURES (AUS_N_SUBFRAMES * AUS_N_WIDE_BANDS)

#define AUS_N_FEATURES (AUS_N_TONE_FEATURES + AUS_N_CLICK_FEATURES)

/* A frame ends with the plain powers of bands from 30 Hz up, in which the rates are looked for. */
#define AUS_N_RHYTHM_BANDS 16
#define AUS_FRAME_SIZE (AUS_N_FEATURES + AUS_N_RHYTHM_BANDS)

AusFeatures *aus_features_new (AusFrameFunc func, gpointer user_data);
void aus_features_free (AusFeatures *self);
/* Also writes the samples, less their rumble, to filtered, which may be the same array. */
void aus_features_push (AusFeatures *self, const float *samples, float *filtered, gsize n_samples);
void aus_features_finish (AusFeatures *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusFeatures, aus_features_free)
