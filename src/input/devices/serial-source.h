/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/source.h"

/* A board that prints a line for each reading. Its rate drifts, so that is measured against the
 * computer's clock and the sound is resampled to a steady one. Opening takes a second or more. */
#define AUS_TYPE_SERIAL_SOURCE (aus_serial_source_get_type ())
G_DECLARE_FINAL_TYPE (AusSerialSource, aus_serial_source, AUS, SERIAL_SOURCE, AusSource)

/* A baud rate of 0 stands for the default. The channel is for a sketch that prints several
 * numbers, and may be NULL. */
AusSource *aus_serial_source_new (const char *path, guint baud, const char *channel);
/* Opens it, and returns the AusChannels of its lines at the board's own rate. */
GPtrArray *aus_serial_source_list_channels (AusSerialSource *self, GError **error);
