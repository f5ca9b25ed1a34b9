/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "session/import.h"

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

  if (!aus_take_begin (take, error))
    return FALSE;

  while ((n_samples = aus_intake_read (intake, &samples, error)) > 0)
    if (!aus_take_append (take, samples, (gsize) n_samples, 0, error))
      return FALSE;

  return n_samples == 0 && aus_take_finish (take, AUS_RECORDING_COMPLETE, error);
}

static gboolean
import_part (AusLibrary *library, AusSession *session, const AusImportPart *part,
             AusProgress *progress, GError **error)
{
  g_autofree char *number = g_strdup_printf ("%u", part->channel + 1);
  AusInputOptions options = { number, part->file->given_rate_hz, .progress = progress };
  g_autoptr (AusSource) source = aus_file_source_new (part->file->path, &options);

  aus_file_source_set_excerpt (AUS_FILE_SOURCE (source), part->start, part->end);
  if (aus_source_open (source, error) &&
      aus_import_source (library, session, part->position, source, part->file->hash, error))
    return TRUE;

  g_prefix_error (error, "%s: ", part->file->name);

  return FALSE;
}

gboolean
aus_import_run (AusLibrary *library, AusSession *session, const GArray *plan, AusProgress *progress,
                GError **error)
{
  g_autoptr (AusSession) draft = aus_session_copy (session);
  g_autoptr (AusTransaction) transaction =
      aus_import_plan_check (plan, error) ? aus_transaction_begin (library, error) : NULL;

  if (transaction == NULL)
    return FALSE;

  aus_progress_start (progress, plan->len);
  for (guint i = 0; i < plan->len; i++)
    {
      if (!import_part (library, draft, &g_array_index (plan, AusImportPart, i), progress, error))
        return FALSE;
      aus_progress_next_step (progress);
    }

  if (!aus_transaction_commit (transaction, error))
    return FALSE;

  session->id = draft->id;

  return TRUE;
}
