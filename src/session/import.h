/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/source.h"
#include "library/session.h"

/* Puts an open source's sound on a position. The session gets an id if it has none. */
gboolean aus_import_source (AusLibrary *library, AusSession *session, guint position,
                            AusSource *source, const char *file_hash, GError **error);

/* Puts files on the positions from first_position onward: all of them or, on an error, none.
 * What was odd about a file that could still be read is added to warnings. Where the error is
 * with one file, culprit is set to its path. */
gboolean aus_import_files (AusLibrary *library, AusSession *session, guint first_position,
                           const char *const *paths, GPtrArray *warnings, const char **culprit,
                           GError **error);
