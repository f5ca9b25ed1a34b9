/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* Reads a date as people type one: 2019-03-04, 4.3.19, 04032019, 4 March 2019.
 *
 * Returns every GDate up to today that the text can mean, oldest first; without any, the nearest
 * in the future; and otherwise none. Where there are several, the user must choose. */
GArray *aus_date_parse (const char *text, const GDate *today);

/* The same, but it fails where there is no date up to today. */
GArray *aus_birth_date_parse (const char *text, const GDate *today, GError **error);
