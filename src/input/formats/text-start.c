/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/formats/text-start.h"

#include "input/limits.h"

/* Room for the longest header, and for thousands of samples. */
#define MAX_LINES 3000
#define MAX_BYTES 4000000
#define TELLING_BYTES 1024

static gboolean
starts_like_text (AusBytes *bytes)
{
  gsize size = (gsize) MIN (bytes->size, TELLING_BYTES);
  const guint8 *data = aus_bytes_peek (bytes, 0, size);
  gsize n_printable = 0;

  for (gsize i = 0; data != NULL && i < size; i++)
    n_printable += g_ascii_isprint (data[i]) || g_ascii_isspace (data[i]);

  /* In UTF-16 it is every other byte. */
  return n_printable > size / 3;
}

GPtrArray *
aus_text_read_start (AusSoundFile *file, AusLineReader *lines, GError **error)
{
  g_autoptr (GPtrArray) start = g_ptr_array_new_with_free_func (g_free);
  GError *failure = NULL;
  AusSpan line;

  if (!starts_like_text (file->bytes))
    return NULL;

  aus_line_reader_rewind (lines);
  while (start->len < MAX_LINES && aus_line_reader_count_bytes (lines) < MAX_BYTES &&
         aus_line_reader_next (lines, &line, &failure))
    g_ptr_array_add (start, aus_span_to_utf8 (line));
  aus_line_reader_rewind (lines);

  if (failure == NULL)
    return g_steal_pointer (&start);

  g_propagate_error (error, failure);

  return NULL;
}

gboolean
aus_text_report_progress (AusSoundFile *file, AusLineReader *lines, GError **error)
{
  file->share_read = (double) aus_line_reader_count_bytes (lines) / (double) file->bytes->size;

  return aus_progress_report (file->progress, file->share_read, error);
}
