/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/library-private.h"

struct _AusTransaction
{
  AusLibrary *library;
  gboolean nested;
  gboolean committed;
};

static AusTransaction *
begin (AusLibrary *library, const char *sql, GError **error)
{
  AusTransaction transaction = { .library = library };

  g_return_val_if_fail (AUS_IS_LIBRARY (library), NULL);

  g_rec_mutex_lock (&library->lock);
  transaction.nested = !sqlite3_get_autocommit (library->db);

  if (aus_library_run_script (library, transaction.nested ? "SAVEPOINT nested" : sql, error))
    return g_memdup2 (&transaction, sizeof transaction);

  g_rec_mutex_unlock (&library->lock);

  return NULL;
}

AusTransaction *
aus_transaction_begin (AusLibrary *library, GError **error)
{
  return begin (library, "BEGIN IMMEDIATE", error);
}

AusTransaction *
aus_transaction_begin_reading (AusLibrary *library, GError **error)
{
  return begin (library, "BEGIN", error);
}

gboolean
aus_transaction_commit (AusTransaction *self, GError **error)
{
  self->committed =
      aus_library_run_script (self->library, self->nested ? "RELEASE nested" : "COMMIT", error);

  return self->committed;
}

void
aus_transaction_free (AusTransaction *self)
{
  /* This fails only where SQLite has already rolled back by itself, as on a full disk. */
  if (!self->committed)
    aus_library_run_script (self->library,
                            self->nested ? "ROLLBACK TO nested; RELEASE nested" : "ROLLBACK", NULL);

  g_rec_mutex_unlock (&self->library->lock);
  g_free (self);
}
