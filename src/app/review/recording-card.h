/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "session/examination.h"

/* One position's spectrogram and findings. It asks its page for everything else with these actions:
 *
 *   review.open (u)        show a position large, or all of them for 0
 *   review.play (ud)       play a position from a time, or start and stop it for a time below 0
 *   review.use-take (x)
 */
#define AUS_TYPE_RECORDING_CARD (aus_recording_card_get_type ())
G_DECLARE_FINAL_TYPE (AusRecordingCard, aus_recording_card, AUS, RECORDING_CARD, GtkBox)

AusRecordingCard *aus_recording_card_new (AusExamination *examination, guint position);
void aus_recording_card_set_large (AusRecordingCard *self, gboolean large);
/* NAN where it is not being played. */
void aus_recording_card_set_playhead (AusRecordingCard *self, double time);
