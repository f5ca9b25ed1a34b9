/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Whether a line is made of numbers and separators alone. */
gboolean aus_line_is_numeric (const char *line);

/* Tells from rows of numbers what stands between their cells. n_columns is how many there are
 * said to be, or 0. */
char aus_rows_find_separator (char *const *rows, guint n_rows, guint n_columns);
