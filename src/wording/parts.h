/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Building a text from parts, any of which may be missing. */

/* Takes over the part, which may be NULL. */
void aus_parts_add (GString *text, const char *separator, char *part);
/* Frees the string, and returns its text or, where that is empty, NULL. */
char *aus_parts_finish (GString *text);
/* Takes over a text, which may be NULL, and gives its start on one line. */
char *aus_parts_shorten (char *text, guint max_characters);
