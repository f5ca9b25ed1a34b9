/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "input/devices/sandbox.h"

/* Tells whoever asked for a device to be set up which source it is. */
typedef void (*AusSetUpFunc) (gpointer widget, const char *spec);

/* The "Test Connection" button with its result. It emits "clicked", and "passed" with the
 * GPtrArray of the device's AusChannels. */
#define AUS_TYPE_DEVICE_TEST (aus_device_test_get_type ())
G_DECLARE_FINAL_TYPE (AusDeviceTest, aus_device_test, AUS, DEVICE_TEST, GtkBox)

void aus_device_test_run (AusDeviceTest *self, const char *spec, guint baud);
/* Forgets the result, and any test that is under way. Where the device's permission has not been
 * granted, it shows how to. */
void aus_device_test_reset (AusDeviceTest *self, AusPermission permission, gboolean possible);
