/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <sqlite3.h>

#include "library/library.h"
#include "library/locks.h"

#define AUS_BUSY_TIMEOUT_MS 30000

/* A session's state in SQL, where it is not 0. `state > 0` lets a query use their index. */
#define AUS_SESSION_STAGING 1
#define AUS_SESSION_UNSCORED 2

struct _AusLibrary
{
  GObject parent_instance;

  char *path;
  sqlite3 *db;
  GRecMutex lock;
  gboolean damaged;
  gboolean moved;    /* Its file was not at its path when that was last looked at. */
  AusLocks *turn;    /* Set while it may write. */
  char *generation;  /* The one that it was opened in, or NULL where it follows none. */
  gboolean is_draft; /* No other connection knows of it. */
};

/* Opens a library of this format or an older one as it is: it is neither created nor migrated. */
AusLibrary *aus_library_open_to_read (const char *path, GError **error);
/* The same for a file that nobody is writing. It takes no locks, which some folders lack. */
AusLibrary *aus_library_open_at_rest (const char *path, GError **error);
/* Opens a copy that nobody else knows of, and brings its format up to date. Messages call it by
 * the path of its original. */
AusLibrary *aus_library_open_draft (const char *path, const char *original, GError **error);

/* Each returns FALSE. The first explains the connection's latest failure. */
gboolean aus_library_fail (AusLibrary *self, GError **error);
gboolean aus_library_fail_foreign (AusLibrary *self, GError **error);
gboolean aus_library_fail_damaged (AusLibrary *self, GError **error);
gboolean aus_library_fail_missing (const char *path, GError **error);
gboolean aus_library_fail_replaced (const char *path, GError **error);
gboolean aus_library_fail_unwritable (const char *path, const char *cause, GError **error);
gboolean aus_library_fail_busy (const char *path, const char *cause, GError **error);

/* A script that writes belongs in a transaction, or at least in a turn. */
gboolean aus_library_run_script (AusLibrary *self, const char *sql, GError **error);
/* Of its main file, in bytes. */
gint64 aus_library_get_size (AusLibrary *self);
