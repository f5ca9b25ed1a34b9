/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* Plays live sound as it is fed. What it cannot keep up with is dropped, never waited for. */
#define AUS_TYPE_LISTENER (aus_listener_get_type ())
G_DECLARE_FINAL_TYPE (AusListener, aus_listener, AUS, LISTENER, GObject)

AusListener *aus_listener_new (double rate_hz);
/* For one other thread. */
void aus_listener_feed (AusListener *self, const float *samples, gsize n_samples);

/* Plays until it is cancelled, which is no error. */
void aus_listener_play_async (AusListener *self, GCancellable *cancellable,
                              GAsyncReadyCallback callback, gpointer user_data);
gboolean aus_listener_play_finish (AusListener *self, GAsyncResult *result, GError **error);
