/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* The seconds in a unit such as "msec" or "Time (s)", or 0 where the text names none. */
double aus_parse_time_unit (const char *text);
