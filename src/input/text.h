/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* Reads a small text file as UTF-8 with "\n" between lines, whatever its byte-order mark, its line
 * ends and its encoding among UTF-8, UTF-16 and Windows-1252. */
char *aus_text_load (const char *path, gsize max_bytes, GError **error);
