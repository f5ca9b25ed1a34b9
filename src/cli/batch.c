/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/batch.h"

#include <glib/gi18n.h>

#include "examination/analyse.h"
#include "export/json-writer.h"
#include "input/file-source.h"

#define PROGRESS_INTERVAL_US (250 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  AusFileResult result;
  AusProgress progress;
  gboolean done; /* Under the batch's lock. */
} Job;

typedef struct
{
  AusFileWork work;
  gpointer work_data;
  AusInputOptions options;
  GMutex lock;
  GCond job_done;
} Batch;

static void
run_job (gpointer data, gpointer user_data)
{
  Job *job = data;
  Batch *batch = user_data;
  AusFileResult *result = &job->result;
  AusInputOptions options = { batch->options.channel, batch->options.rate_hz,
                              .progress = &job->progress };
  g_autoptr (AusSource) source = aus_file_source_new (result->path, &options);

  if (aus_source_open (source, &result->error))
    {
      batch->work (result, source, batch->work_data);
      result->origin = aus_origin_copy (&aus_source_get_info (source)->origin);
      result->rate_hz = aus_source_get_info (source)->rate_hz;
      result->warning = g_strdup (aus_source_get_info (source)->warning);
    }

  g_mutex_lock (&batch->lock);
  job->done = TRUE;
  g_cond_signal (&batch->job_done);
  g_mutex_unlock (&batch->lock);
}

static void
wait_for_job (Batch *batch, Job *job, guint number, guint n_jobs)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&batch->lock);

  while (!job->done)
    if (!g_cond_wait_until (&batch->job_done, &batch->lock,
                            g_get_monotonic_time () + PROGRESS_INTERVAL_US) ||
        n_jobs > 1)
      {
        g_autofree char *text = g_strdup_printf (_ ("File %u of %u: %.0f%%"), number, n_jobs,
                                                 100 * aus_progress_get_share (&job->progress));

        aus_show_progress (text);
      }
}

void
aus_batch_run (AusCommand *command, AusFileWork work, gpointer work_data, AusFileFunc func,
               gpointer user_data)
{
  char **paths = command->args;
  guint n_jobs = g_strv_length (paths);
  g_autofree Job *jobs = g_new0 (Job, n_jobs);
  Batch batch = { work, work_data, aus_command_get_input (command) };
  GThreadPool *pool =
      g_thread_pool_new (run_job, &batch, (int) g_get_num_processors (), FALSE, NULL);

  g_mutex_init (&batch.lock);
  g_cond_init (&batch.job_done);

  for (guint i = 0; i < n_jobs; i++)
    {
      jobs[i].result.path = paths[i];
      g_thread_pool_push (pool, &jobs[i], NULL);
    }

  for (guint i = 0; i < n_jobs; i++)
    {
      AusFileResult *result = &jobs[i].result;

      wait_for_job (&batch, &jobs[i], i + 1, n_jobs);
      if (result->warning != NULL)
        aus_command_warn (result->path, result->warning);
      func (result, user_data);

      aus_analyses_clear (&result->analyses);
      aus_tally_clear (&result->tally);
      aus_origin_clear (&result->origin);
      g_clear_error (&result->error);
      g_free (result->warning);
    }

  g_thread_pool_free (pool, FALSE, TRUE);
  g_cond_clear (&batch.job_done);
  g_mutex_clear (&batch.lock);
}

static void
analyse (AusFileResult *result, AusSource *source, gpointer methods)
{
  aus_analyse_source (source, GPOINTER_TO_UINT (methods), &result->analyses, &result->error);
}

void
aus_batch_analyse (AusCommand *command, guint methods, AusFileFunc func, gpointer user_data)
{
  aus_batch_run (command, analyse, GUINT_TO_POINTER (methods), func, user_data);
}

GString *
aus_file_result_begin (const AusFileResult *result)
{
  GString *json = aus_result_new ();

  aus_json_add_string (json, "file", result->path);
  if (result->origin.channel != NULL)
    aus_json_add_string (json, "channel", result->origin.channel);
  if (result->warning != NULL)
    aus_json_add_string (json, "warning", result->warning);

  return json;
}
