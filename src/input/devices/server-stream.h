/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/devices/capture.h"
#include "input/devices/device.h"
#include "input/devices/sound-server.h"

/* Records one source of a sound server, and never another. Left to itself, a server hands a stream
 * the next microphone when its own is unplugged. */
typedef struct _AusServerStream AusServerStream;

/* The server and the capture must outlive it. It has the device's own rate. */
AusServerStream *aus_server_stream_open (AusSoundServer *server, const AusDevice *device,
                                         AusCapture *capture, GError **error);
void aus_server_stream_close (AusServerStream *self);
