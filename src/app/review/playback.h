/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/review/recording-card.h"

/* Plays one recording at a time, and moves its card's playhead. */
#define AUS_TYPE_PLAYBACK (aus_playback_get_type ())
G_DECLARE_FINAL_TYPE (AusPlayback, aus_playback, AUS, PLAYBACK, GObject)

AusPlayback *aus_playback_new (AusLibrary *library);
void aus_playback_start (AusPlayback *self, AusRecordingCard *card, const AusRecording *recording,
                         double from_seconds);
/* Pauses the recording if it is playing, and otherwise plays it from where it was paused. */
void aus_playback_toggle (AusPlayback *self, AusRecordingCard *card, const AusRecording *recording);
void aus_playback_stop (AusPlayback *self);
