/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/record/importer.h"

#include <glib/gi18n.h>

#include "app/job.h"
#include "app/messages.h"
#include "session/import.h"

typedef struct
{
  AusSession *session;
  guint first_position;
  GStrv paths;
  AusImportedFunc func;
  GPtrArray *warnings;
} Import;

static void
import_free (gpointer data)
{
  Import *import = data;

  aus_session_free (import->session);
  g_strfreev (import->paths);
  g_ptr_array_unref (import->warnings);
  g_free (import);
}

static gpointer
import_files (const AusJob *job, GError **error)
{
  Import *import = job->data;
  const char *culprit = NULL;

  if (aus_import_files (job->library, import->session, import->first_position,
                        (const char *const *) import->paths, import->warnings, &culprit, error))
    return aus_examination_load (job->library, import->session->id, error);

  if (culprit != NULL)
    {
      g_autofree char *name = g_filename_display_basename (culprit);

      g_prefix_error (error, "%s: ", name);
    }

  return NULL;
}

static void
imported (gpointer widget, const AusJob *job, gpointer result)
{
  Import *import = job->data;

  import->func (widget, result, import->first_position + g_strv_length (import->paths) - 1);

  if (import->warnings->len > 0)
    {
      g_autofree char *text = g_strjoinv ("\n\n", (GStrv) import->warnings->pdata);

      aus_show_error (widget, _("Imported With Warnings"), text);
    }
}

static void
import_failed (gpointer widget, const AusJob *job, const GError *error)
{
  ((Import *) job->data)->func (widget, NULL, 0);
}

void
aus_importer_run (gpointer widget, AusLibrary *library, const AusSession *session,
                  guint first_position, const char *const *paths, AusImportedFunc func)
{
  static const AusJobKind kind = { import_files,
                                   imported,
                                   N_("Nothing Was Imported"),
                                       import_failed,
                                       import_free,
                                       (GDestroyNotify) aus_examination_unref };
  Import import = { aus_session_copy (session), first_position, g_strdupv ((GStrv) paths), func,
                    g_ptr_array_new_null_terminated (0, g_free, TRUE) };

  aus_job_run (widget, &kind, library, 0, g_memdup2 (&import, sizeof import));
}
