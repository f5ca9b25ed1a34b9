/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* The default output, for one channel at any rate. Its calls wait for the device. */
typedef struct _AusSpeaker AusSpeaker;

AusSpeaker *aus_speaker_open (double rate_hz, GError **error);
void aus_speaker_close (AusSpeaker *self);

gboolean aus_speaker_write (AusSpeaker *self, const float *samples, gsize n_samples,
                            GError **error);
gboolean aus_speaker_drain (AusSpeaker *self, GError **error);
/* The seconds from writing a sample to hearing it. */
double aus_speaker_get_latency (AusSpeaker *self);

/* Plays a short sound of floats on another thread. */
void aus_speaker_play_async (GArray *sound, double rate_hz, GAsyncReadyCallback callback,
                             gpointer user_data);
gboolean aus_speaker_play_finish (GAsyncResult *result, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusSpeaker, aus_speaker_close)
