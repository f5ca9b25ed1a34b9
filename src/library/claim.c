/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/claim.h"

#include <fcntl.h>
#include <unistd.h>

#include "library/query.h"

struct _AusClaim
{
  int fd;
};

/* It is a lock on one byte of an empty file. That cannot be the library itself: closing any
 * descriptor of it would drop SQLite's own locks. */
static AusClaim *
take (AusLibrary *library, struct flock lock)
{
  g_autofree char *path =
      g_strconcat (sqlite3_db_filename (library->db, "main"), AUS_LOCKS_SUFFIX, NULL);
  AusClaim claim = { open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600) };

  if (claim.fd >= 0 && fcntl (claim.fd, F_OFD_SETLK, &lock) == 0)
    return g_memdup2 (&claim, sizeof claim);

  if (claim.fd >= 0)
    close (claim.fd);

  return NULL;
}

AusClaim *
aus_claim_take (AusLibrary *library, AusClaimKind kind, gint64 id)
{
  return take (library, (struct flock){ .l_type = F_WRLCK,
                                        .l_start = id % G_MAXINT32 * AUS_N_CLAIM_KINDS + kind,
                                        .l_len = 1 });
}

gboolean
aus_claims_exist (AusLibrary *library)
{
  g_autoptr (AusClaim) everything = take (library, (struct flock){ .l_type = F_WRLCK });

  return everything == NULL;
}

GArray *
aus_claims_list_unfinished (AusLibrary *library, AusClaimKind kind, GError **error)
{
  g_autoptr (GArray) ids = g_array_new (FALSE, FALSE, sizeof (gint64));
  g_autoptr (AusQuery) query =
      aus_query_new (library,
                     kind == AUS_CLAIM_RECORDING ? "SELECT id FROM recording WHERE state = 0"
                                                 : "SELECT id FROM night WHERE state = 0",
                     "");

  while (aus_query_next (query))
    g_array_append_vals (ids, &(gint64){ aus_query_read_int (query) }, 1);

  return aus_query_finish (query, error) ? g_steal_pointer (&ids) : NULL;
}

void
aus_claim_free (AusClaim *self)
{
  close (self->fd);
  g_free (self);
}
