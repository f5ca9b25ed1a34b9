/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/stand-ins.h"

#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "support/files.h"

void
test_print_sketch_line (GString *text, const char *form, double count, double time)
{
  for (const char *c = form; *c != '\0'; c++)
    if (*c == '@')
      g_string_append_printf (text, "%ld", lround (count));
    else if (*c == '#')
      g_string_append_printf (text, "%.3f", count * 5 / 1024);
    else if (*c == '~')
      g_string_append_printf (text, "%ld", lround ((count - 350) * (1 << 21)));
    else if (*c == '$')
      g_string_append_printf (text, "%ld", lround (1e6 * (time + 1)));
    else
      g_string_append_c (text, *c);

  g_string_append (text, "\r\n");
}

static void
print_reading (Board *self, GString *text, double time, guint index)
{
  double value = self->sound != NULL ? 4 * SAMPLES (self->sound)[index % self->sound->len]
                                     : sin (2 * G_PI * 400 * time);

  if (self->garbled)
    g_string_append_printf (text, "\x86%c\xf8", (char) (index * 37 | 1));
  else if (self->form != NULL)
    test_print_sketch_line (text, self->form, 350 + 200 * value, time);
  else
    g_string_append_printf (text, "%s%ld\r\n", index % 5000 == 4999 ? "Ready.\r\n" : "",
                            lround (350 + 200 * CLAMP (value, -1.7, 3)));
}

static gpointer
run_board (gpointer data)
{
  Board *self = data;
  g_autoptr (GString) text = g_string_new ("7\r\n");
  gint64 start_us = g_get_monotonic_time ();
  double drift = self->later_rate_hz > 0 ? self->later_rate_hz - self->rate_hz : 0;
  double time = 0;

  for (guint index = 0; !g_atomic_int_get (&self->stopped); g_usleep (4000))
    {
      double now = (double) (g_get_monotonic_time () - start_us) / G_USEC_PER_SEC;
      gssize n_written;

      while (time < now)
        {
          print_reading (self, text, time, index++);
          time += 1 / (self->rate_hz + drift * MIN (time / 4, 1));
        }

      /* A line is left half written. What nobody reads is lost. */
      n_written = write (self->fd, text->str, MAX (text->len, 3) - 3);
      g_string_erase (text, 0, n_written >= 0 ? n_written : -1);
    }

  return NULL;
}

void
board_start (Board *self)
{
  struct termios settings;

  self->fd = posix_openpt (O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  g_assert_true (self->fd >= 0 && grantpt (self->fd) == 0 && unlockpt (self->fd) == 0);
  tcgetattr (self->fd, &settings);
  cfmakeraw (&settings);
  tcsetattr (self->fd, TCSANOW, &settings);

  self->spec = g_strconcat ("serial:", ptsname (self->fd), NULL);
  self->thread = self->rate_hz > 0 ? g_thread_new ("board", run_board, self) : NULL;
}

void
board_stop (Board *self)
{
  g_atomic_int_set (&self->stopped, TRUE);
  g_clear_pointer (&self->thread, g_thread_join);
  g_clear_pointer (&self->spec, g_free);
  close (self->fd);
}

const char *
acqknowledge_start (GArray *sound, const char *behaviour)
{
  GSubprocess *server = g_subprocess_new (
      G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDIN_PIPE, NULL, "/usr/bin/python3",
      g_test_get_filename (G_TEST_DIST, "support/acqknowledge.py", NULL),
      test_write_bytes ("stream", sound->data, sound->len * sizeof (float)),
      test_write_text ("calls", ""), behaviour, NULL);
  g_autoptr (GDataInputStream) lines =
      g_data_input_stream_new (g_subprocess_get_stdout_pipe (server));
  char *spec = g_data_input_stream_read_line (lines, NULL, NULL, NULL);

  g_assert_nonnull (spec);
  g_test_queue_destroy ((GDestroyNotify) test_stop, server);
  g_test_queue_free (spec);

  return spec;
}

const char *
acqknowledge_get_calls (void)
{
  char *text;

  g_assert_true (g_file_get_contents (test_path ("calls"), &text, NULL, NULL));
  g_test_queue_free (text);

  return text;
}

guint
acqknowledge_count_toggles (void)
{
  g_auto (GStrv) parts = g_strsplit (acqknowledge_get_calls (), "toggleAcquisition", -1);

  return MAX (g_strv_length (parts), 1) - 1;
}
