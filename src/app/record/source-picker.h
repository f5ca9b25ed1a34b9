/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "chest/site.h"
#include "input/source.h"

/* Chooses what to listen to, and remembers the choice of device. It emits "changed", also when the
 * user asks it to look for devices again; and "returned" when the chosen one is plugged in again.
 */
#define AUS_TYPE_SOURCE_PICKER (aus_source_picker_get_type ())
G_DECLARE_FINAL_TYPE (AusSourcePicker, aus_source_picker, AUS, SOURCE_PICKER, GtkBox)

/* Uses another setting than the stethoscope's. The key is static. */
void aus_source_picker_remember_as (AusSourcePicker *self, const char *key);

/* Offers the demo's sounds, and chooses them. */
void aus_source_picker_offer_demo (AusSourcePicker *self);
gboolean aus_source_picker_is_demo (AusSourcePicker *self);
gboolean aus_source_picker_is_microphone (AusSourcePicker *self);

/* Lists the devices again. Without a sound server, new ones show only while none is open. */
void aus_source_picker_scan_async (AusSourcePicker *self, GAsyncReadyCallback callback,
                                   gpointer user_data);
void aus_source_picker_scan_finish (AusSourcePicker *self, GAsyncResult *result);

/* The site is for the demo, and may be NULL where that is not offered. */
AusSource *aus_source_picker_create_source (AusSourcePicker *self, const AusSite *site);
