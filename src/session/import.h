/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/source.h"
#include "library/session.h"
#include "session/import-plan.h"

/* Puts an open source's sound on a position. The session gets an id if it has none. */
gboolean aus_import_source (AusLibrary *library, AusSession *session, guint position,
                            AusSource *source, const char *file_hash, GError **error);

/* Imports all the parts of a plan or, on an error, none. The progress may be NULL. */
gboolean aus_import_run (AusLibrary *library, AusSession *session, const GArray *plan,
                         AusProgress *progress, GError **error);
