/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Appends JSON to a string, on one line and the same in every locale. JSON-GLib is no use here: it
 * prints 9.216 as 9.2159999999999993, and needs a tree of a whole night's events to print one.
 *
 * The key is NULL inside an array and at the top. */
void aus_json_begin_object (GString *json, const char *key);
void aus_json_end_object (GString *json);
void aus_json_begin_array (GString *json, const char *key);
void aus_json_end_array (GString *json);

/* NULL and NAN become null. Bytes that are not UTF-8 become U+FFFD. */
void aus_json_add_string (GString *json, const char *key, const char *value);
void aus_json_add_int (GString *json, const char *key, gint64 value);
void aus_json_add_boolean (GString *json, const char *key, gboolean value);
/* With ten significant digits. */
void aus_json_add_double (GString *json, const char *key, double value);
void aus_json_add_rounded (GString *json, const char *key, double value, int n_decimals);
