/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/text/span.h"

/* Takes a time of day off the start of a line, as a terminal adds it: "12:00:01.234 -> ",
 * "[2026-03-04 12:00:01.234] ". Returns its seconds since midnight, or NAN where there is none. */
double aus_stamp_take (AusSpan *line);
