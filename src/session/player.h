/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/recording.h"

/* Plays a stored recording through the default output, once. */
#define AUS_TYPE_PLAYER (aus_player_get_type ())
G_DECLARE_FINAL_TYPE (AusPlayer, aus_player, AUS, PLAYER, GObject)

AusPlayer *aus_player_new (AusLibrary *library, const AusRecording *recording, double from_seconds);

/* Completes at the end of the recording, or soon after it is cancelled, which is no error. */
void aus_player_play_async (AusPlayer *self, GCancellable *cancellable,
                            GAsyncReadyCallback callback, gpointer user_data);
gboolean aus_player_play_finish (AusPlayer *self, GAsyncResult *result, GError **error);

/* The moment of the recording that is being heard. */
double aus_player_get_position (AusPlayer *self);
