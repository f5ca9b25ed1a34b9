/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/job.h"

#include <glib/gi18n.h>

#include "app/dialogs.h"

typedef struct
{
  AusJob job;
  const AusJobKind *kind;
  GtkWidget *widget;
  gpointer result;
  GError *error;
  guint n_asked_before;
} Run;

static GThreadPool *worker;
/* Of the jobs that are not refreshes. */
static guint n_asked;

static void
enqueue (Run *run)
{
  run->n_asked_before = n_asked;
  g_thread_pool_push (worker, run, NULL);
}

static void
clear_outcome (Run *run)
{
  if (run->result != NULL && run->kind->free_result != NULL)
    run->kind->free_result (run->result);
  g_clear_error (&run->error);
}

static gboolean
finish_cb (gpointer user_data)
{
  Run *run = user_data;
  const AusJobKind *kind = run->kind;
  gboolean shown = aus_widget_is_in_window (run->widget);

  if (shown && kind->refreshes && run->n_asked_before != n_asked)
    {
      clear_outcome (run);
      enqueue (run);
      return G_SOURCE_REMOVE;
    }

  if (shown && run->result != NULL && kind->done != NULL)
    kind->done (run->widget, &run->job, run->result);
  if (shown && run->result == NULL && kind->failed != NULL)
    kind->failed (run->widget, &run->job, run->error);
  /* A failure is told even where the user has gone on to another page. */
  if (run->result == NULL && kind->failure != NULL)
    aus_show_error (run->widget, _ (kind->failure), run->error->message);

  clear_outcome (run);
  if (run->job.data != NULL && kind->free_data != NULL)
    kind->free_data (run->job.data);
  g_clear_object (&run->job.library);
  g_object_unref (run->widget);
  g_free (run);
  g_application_release (g_application_get_default ());

  return G_SOURCE_REMOVE;
}

static void
work_cb (gpointer data, gpointer user_data)
{
  Run *run = data;

  run->result = run->kind->work (&run->job, &run->error);
  g_idle_add_full (G_PRIORITY_DEFAULT, finish_cb, run, NULL);
}

void
aus_job_run (gpointer widget, const AusJobKind *kind, AusLibrary *library, gint64 id, gpointer data)
{
  Run run = { { library != NULL ? g_object_ref (library) : NULL, id, data },
              kind,
              g_object_ref (widget) };

  if (worker == NULL)
    worker = g_thread_pool_new (work_cb, NULL, 1, FALSE, NULL);

  g_application_hold (g_application_get_default ());
  n_asked += !kind->refreshes;
  enqueue (g_memdup2 (&run, sizeof run));
}
