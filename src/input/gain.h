/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/formats/sound-file.h"

/* The analysis expects sound about as large as an audio file's. Counts of 32 bits are far larger,
 * and microvolts given in volts far smaller. Returns the power of two for a channel by its first
 * minute, which is 1 where it has a usual size, and rewinds the file. Returns 0 on an error. */
double aus_sound_file_find_gain (AusSoundFile *file, guint channel, GError **error);
