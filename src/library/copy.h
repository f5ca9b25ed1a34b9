/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/library.h"

#define AUS_STAGED_SUFFIX ".staged"

gboolean aus_copy_fail (const char *path, GError **error);
AusLibrary *aus_copy_open_sound (const char *path, GError **error);
gboolean aus_copy_bytes (const char *from, const char *to, GError **error);
gboolean aus_copy_library (AusLibrary *library, const char *path, GError **error);
