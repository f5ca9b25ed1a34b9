/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Finds a date such as recorders write, with the year first: 2026-03-04, 20260304_213015. It is
 * local unless the text is an ISO time with an offset. Returns NULL where there is none. */
GDateTime *aus_file_time_find (const char *text, gboolean needs_clock);

/* When a file without a date in its header was made: by a date and time in its name, or else when
 * it was last changed. */
GDateTime *aus_file_time_guess (const char *name, gint64 changed_unix_seconds);
