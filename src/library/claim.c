/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/claim.h"

#include <fcntl.h>
#include <unistd.h>

#include "library/library-private.h"

struct _AusClaim
{
  int fd;
};

/* It is a lock on one byte of an empty file. That cannot be the library itself: closing any
 * descriptor of it would drop SQLite's own locks. */
AusClaim *
aus_claim_take (AusLibrary *library, AusClaimKind kind, gint64 id)
{
  g_autofree char *path =
      g_strconcat (sqlite3_db_filename (library->db, "main"), AUS_CLAIMS_SUFFIX, NULL);
  struct flock lock = { .l_type = F_WRLCK,
                        .l_start = id % G_MAXINT32 * AUS_N_CLAIM_KINDS + kind,
                        .l_len = 1 };
  AusClaim claim = { open (path, O_RDWR | O_CREAT | O_CLOEXEC, 0600) };

  if (claim.fd >= 0 && fcntl (claim.fd, F_OFD_SETLK, &lock) == 0)
    return g_memdup2 (&claim, sizeof claim);

  if (claim.fd >= 0)
    close (claim.fd);

  return NULL;
}

void
aus_claim_free (AusClaim *self)
{
  close (self->fd);
  g_free (self);
}
