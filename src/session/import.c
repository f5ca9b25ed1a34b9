/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "session/import.h"

#include <glib/gi18n.h>

#include "input/file-source.h"
#include "session/intake.h"
#include "session/take.h"

gboolean
aus_import_source (AusLibrary *library, AusSession *session, guint position, AusSource *source,
                   const char *file_hash, GError **error)
{
  g_autoptr (AusIntake) intake = aus_intake_new (source);
  g_autoptr (AusTake) take = aus_take_new (library, session, position, source, file_hash);
  const float *samples;
  gssize n_samples;

  while ((n_samples = aus_intake_read (intake, &samples, error)) > 0)
    if (!aus_take_append (take, samples, (gsize) n_samples, 0, error))
      return FALSE;

  return n_samples == 0 && aus_take_finish (take, AUS_RECORDING_COMPLETE, error);
}

static gboolean
import_file (AusLibrary *library, AusSession *session, guint position, const char *path,
             GPtrArray *warnings, GError **error)
{
  g_autoptr (AusSource) source = aus_file_source_new (path, NULL);
  const AusSourceInfo *info = aus_source_get_info (source);
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *hash = NULL;

  if (aus_source_open (source, error))
    hash = aus_file_source_compute_hash (AUS_FILE_SOURCE (source), error);

  if (hash == NULL || !aus_import_source (library, session, position, source, hash, error))
    return FALSE;

  if (info->warning != NULL)
    g_ptr_array_add (warnings, g_strdup_printf ("%s: %s", name, info->warning));

  return TRUE;
}

gboolean
aus_import_files (AusLibrary *library, AusSession *session, guint first_position,
                  const char *const *paths, GPtrArray *warnings, const char **culprit,
                  GError **error)
{
  guint n_paths = g_strv_length ((GStrv) paths);
  g_autoptr (AusSession) draft = aus_session_copy (session);
  g_autoptr (AusTransaction) transaction = NULL;

  if (first_position + n_paths - 1 > session->protocol)
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                   _("%u files do not fit on positions %u to %u"), n_paths, first_position,
                      session->protocol);
      return FALSE;
    }

  transaction = aus_transaction_begin (library, error);
  if (transaction == NULL)
    return FALSE;

  for (guint i = 0; i < n_paths; i++)
    if (!import_file (library, draft, first_position + i, paths[i], warnings, error))
      {
        *culprit = paths[i];
        return FALSE;
      }

  if (!aus_transaction_commit (transaction, error))
    return FALSE;

  session->id = draft->id;

  return TRUE;
}
