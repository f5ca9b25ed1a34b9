/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* Plays live sound as it is fed. What it cannot keep up with is dropped, never waited for. */
#define AUS_TYPE_LIVE_PLAYBACK (aus_live_playback_get_type ())
G_DECLARE_FINAL_TYPE (AusLivePlayback, aus_live_playback, AUS, LIVE_PLAYBACK, GObject)

AusLivePlayback *aus_live_playback_new (double rate_hz);
/* For one other thread. */
void aus_live_playback_feed (AusLivePlayback *self, const float *samples, gsize n_samples);

/* Plays until it is cancelled, which is no error. */
void aus_live_playback_play_async (AusLivePlayback *self, GCancellable *cancellable,
                                   GAsyncReadyCallback callback, gpointer user_data);
gboolean aus_live_playback_play_finish (AusLivePlayback *self, GAsyncResult *result,
                                        GError **error);
