/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>
#include <pulse/pulseaudio.h>

/* A connection to PulseAudio, or to PipeWire in its place. It has a thread of its own, on which
 * libpulse's callbacks run. Every call may be slow. */
typedef struct
{
  pa_threaded_mainloop *loop;
  pa_context *context;
} AusSoundServer;

/* Returns NULL where none is running. None is started. */
AusSoundServer *aus_sound_server_connect (void);
void aus_sound_server_free (AusSoundServer *self);

/* Returns its sources as AusDevices, with microphones before what only echoes a speaker. */
GPtrArray *aus_sound_server_list_sources (AusSoundServer *self);

/* With the loop locked, lets its callbacks run for a moment. Returns FALSE once the deadline, in
 * monotonic time, is past or the server has gone. */
gboolean aus_sound_server_wait (AusSoundServer *self, gint64 deadline_us);
/* For a request that is made now. */
gint64 aus_sound_server_get_deadline (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusSoundServer, aus_sound_server_free)
