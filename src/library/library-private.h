/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <sqlite3.h>

#include "library/library.h"

/* Of the file beside the library that claim.c locks. */
#define AUS_CLAIMS_SUFFIX "-claims"

struct _AusLibrary
{
  GObject parent_instance;

  char *path;
  sqlite3 *db;
  GRecMutex lock;
  gboolean damaged;
};

/* Opens a library of this format or an older one as it is: it is neither created nor migrated. */
AusLibrary *aus_library_open_to_read (const char *path, GError **error);

/* Explains the connection's latest failure. Returns FALSE. */
gboolean aus_library_fail (AusLibrary *self, GError **error);
gboolean aus_library_fail_unwritable (AusLibrary *self, const char *cause, GError **error);
gboolean aus_library_fail_foreign (AusLibrary *self, GError **error);
gboolean aus_library_fail_damaged (AusLibrary *self, GError **error);
gboolean aus_library_run_script (AusLibrary *self, const char *sql, GError **error);
/* Leaves no copy of any deleted row in the library's files. It takes as long as copying them. */
gboolean aus_library_purge (AusLibrary *self, GError **error);
