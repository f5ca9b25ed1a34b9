/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>
#include <portaudio.h>

#include "input/devices/device.h"

/* PortAudio, made safe to use from several threads. Every call may be slow. */

/* Returns the inputs as AusDevice. One that was plugged in shows once no stream is open. */
GPtrArray *aus_sound_card_list_inputs (GError **error);

typedef enum
{
  AUS_STREAM_INPUT,
  AUS_STREAM_OUTPUT,
} AusStreamDirection;

typedef struct
{
  PaStream *stream;
  char *device_name;
  double rate_hz;
  guint n_channels;
} AusStream;

/* Opens a stream of floats at the device's own rate, since raw devices refuse any other. It has one
 * channel, or two where the device offers them. A NULL name stands for the default device, and a
 * NULL callback makes the stream a blocking one. */
AusStream *aus_stream_open (AusStreamDirection direction, const char *device_name,
                            PaStreamCallback *callback, gpointer user_data, GError **error);
gboolean aus_stream_start (AusStream *self, GError **error);
/* Only for a device that has stalled, which closing would wait a minute for. It cancels PortAudio's
 * thread, and in a busy one that can leave ALSA's locks held. */
void aus_stream_abort (AusStream *self);
void aus_stream_close (AusStream *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusStream, aus_stream_close)
