/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* Reads a birth date as people type one: 2019-03-04, 4.3.19, 04032019, 4 March 2019.
 *
 * Returns every GDate up to today that the text can mean, oldest first. Where there are several,
 * the user must choose. Where there is none, the error says why. */
GArray *aus_birth_date_parse (const char *text, const GDate *today, GError **error);
