/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

/* Input past these is refused. docs/inputs.md states them for users. */

/* Slower sources cannot hold the band of lung sounds. */
#define AUS_MIN_RATE_HZ 2000
#define AUS_MAX_RATE_HZ 768000
#define AUS_MAX_HOURS 48
#define AUS_MAX_CHANNELS 256
#define AUS_MAX_LINE_BYTES 65536
#define AUS_MAX_UNPACKED_GB 16
