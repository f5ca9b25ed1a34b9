/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/integrity.h"

#include "library/query.h"

/* The query gives a row for each fault. */
static gboolean
expect_nothing (AusLibrary *self, const char *sql, GError **error)
{
  g_autoptr (AusQuery) query = aus_query_new (self, sql, "");

  return aus_query_next (query) ? aus_library_freeze (self, error)
                                : aus_query_finish (query, error);
}

gboolean
aus_library_check_pages (AusLibrary *self, GError **error)
{
  return expect_nothing (self, "SELECT 1 FROM pragma_quick_check (1) WHERE quick_check != 'ok'",
                         error);
}

gboolean
aus_library_check_structure (AusLibrary *self, GError **error)
{
  return expect_nothing (self,
                         "SELECT 1 FROM pragma_integrity_check (1) WHERE integrity_check != 'ok'",
                         error) &&
         expect_nothing (self, "PRAGMA foreign_key_check", error);
}
