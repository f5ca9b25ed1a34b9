/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#define AUS_LIBRARY_ERROR (aus_library_error_quark ())

typedef enum
{
  AUS_LIBRARY_ERROR_FAILED,
  AUS_LIBRARY_ERROR_NOT_A_LIBRARY,
  AUS_LIBRARY_ERROR_NEWER,
  AUS_LIBRARY_ERROR_DAMAGED,
  AUS_LIBRARY_ERROR_UNWRITABLE,
  AUS_LIBRARY_ERROR_NOT_FOUND,
  AUS_LIBRARY_ERROR_INVALID,
} AusLibraryError;

GQuark aus_library_error_quark (void);

/* The one SQLite file that holds everything. Any thread may use it; calls wait for the disk and for
 * each other, so the window makes none on its main thread. */
#define AUS_TYPE_LIBRARY (aus_library_get_type ())
G_DECLARE_FINAL_TYPE (AusLibrary, aus_library, AUS, LIBRARY, GObject)

char *aus_library_get_default_path (void);
/* Creates the file where it is missing. A file that is refused is left as it was. */
AusLibrary *aus_library_open (const char *path, GError **error);
/* Whether a path names the library's own file, or one of the journals beside it. */
gboolean aus_library_owns_path (AusLibrary *self, const char *path);

/* Makes several calls one change, or one consistent reading. Transactions nest, and one that is
 * freed without a commit is undone. */
typedef struct _AusTransaction AusTransaction;

AusTransaction *aus_transaction_begin (AusLibrary *library, GError **error);
AusTransaction *aus_transaction_begin_reading (AusLibrary *library, GError **error);
gboolean aus_transaction_commit (AusTransaction *self, GError **error);
void aus_transaction_free (AusTransaction *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusTransaction, aus_transaction_free)
