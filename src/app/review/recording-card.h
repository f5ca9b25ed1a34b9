/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "app/review/playback.h"
#include "examination/examination.h"

/* One position's spectrogram and findings. A click asks for review.open (u) with its position.
 * The property "compact" makes it fit a grid of many. */
#define AUS_TYPE_RECORDING_CARD (aus_recording_card_get_type ())
G_DECLARE_FINAL_TYPE (AusRecordingCard, aus_recording_card, AUS, RECORDING_CARD, GtkBox)

AusRecordingCard *aus_recording_card_new (AusExamination *examination, guint position,
                                          AusPlayback *playback);
/* It must be called when the position's corrections or air entry have changed. */
void aus_recording_card_update (AusRecordingCard *self);
