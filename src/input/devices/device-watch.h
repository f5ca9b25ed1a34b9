/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib-object.h>

/* Emits "changed" on the main thread, when a sound server's sources come or go, and each time
 * that it has connected to one. */
#define AUS_TYPE_DEVICE_WATCH (aus_device_watch_get_type ())
G_DECLARE_FINAL_TYPE (AusDeviceWatch, aus_device_watch, AUS, DEVICE_WATCH, GObject)

/* It never waits, and also finds a server that starts later. */
AusDeviceWatch *aus_device_watch_new (void);
