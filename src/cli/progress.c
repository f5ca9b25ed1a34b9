/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/progress.h"

#include <glib/gprintf.h>
#include <unistd.h>

#define INTERVAL_US (250 * G_TIME_SPAN_MILLISECOND)

struct _AusProgressLine
{
  char *label;
  AusProgress *progress;
  GAsyncQueue *stop;
  GThread *thread;
};

void
aus_show_progress (const char *text)
{
  static int showing;

  if ((g_atomic_int_exchange (&showing, text != NULL) || text != NULL) && isatty (STDERR_FILENO))
    g_fprintf (stderr, "\r\033[K%s", text != NULL ? text : "");
}

static gpointer
watch (gpointer data)
{
  AusProgressLine *self = data;

  while (g_async_queue_timeout_pop (self->stop, INTERVAL_US) == NULL)
    {
      g_autofree char *text =
          g_strdup_printf ("%s %.0f%%", self->label, 100 * aus_progress_get_share (self->progress));

      aus_show_progress (text);
    }

  return NULL;
}

AusProgressLine *
aus_progress_line_new (const char *label, AusProgress *progress)
{
  AusProgressLine *self = g_new0 (AusProgressLine, 1);

  self->label = g_strdup (label);
  self->progress = progress;
  self->stop = g_async_queue_new ();
  self->thread = g_thread_new ("progress", watch, self);

  return self;
}

void
aus_progress_line_free (AusProgressLine *self)
{
  g_async_queue_push (self->stop, self);
  g_thread_join (self->thread);
  aus_show_progress (NULL);
  g_async_queue_unref (self->stop);
  g_free (self->label);
  g_free (self);
}
