/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/devices/device.h"
#include "input/source.h"

/* A source of the sound server or, without one, a sound card's input. Opened again, it is the same
 * device as the first time, even where the default has since become another. */
#define AUS_TYPE_MICROPHONE (aus_microphone_get_type ())
G_DECLARE_FINAL_TYPE (AusMicrophone, aus_microphone, AUS, MICROPHONE, AusSource)

/* A NULL name stands for the default device. */
AusSource *aus_microphone_new (const char *device_name);

/* Returns the AusDevices that can be named. Sets whether they are a sound server's. It may be slow.
 */
GPtrArray *aus_microphones_list (gboolean *are_served, GError **error);
