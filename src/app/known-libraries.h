/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* The libraries that this user has had open, so that one that has gone is not taken for new. */
gboolean aus_known_libraries_contain (const char *path);
void aus_known_libraries_add (const char *path);
