/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/source.h"

/* A board that prints one reading to a line. Its rate drifts, so that is measured against the
 * computer's clock and the sound is resampled to a steady one. Opening takes a second or more. */
#define AUS_TYPE_SERIAL_SOURCE (aus_serial_source_get_type ())
G_DECLARE_FINAL_TYPE (AusSerialSource, aus_serial_source, AUS, SERIAL_SOURCE, AusSource)

/* A baud rate of 0 stands for the default. */
AusSource *aus_serial_source_new (const char *path, guint baud);
/* The board's own rate, as last measured. */
double aus_serial_source_get_board_rate (AusSerialSource *self);
