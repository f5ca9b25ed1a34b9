/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/devices/serial-sample.h"

#include <glib/gi18n.h>

#include "input/options.h"

#define ENOUGH_LINES 400
#define ENOUGH_BYTES 16000
/* The rest may be a greeting, or what a boot loader printed at another baud rate. */
#define MIN_READING_SHARE 0.6
#define MIN_READINGS 8
/* At a wrong baud rate, about half of the bytes are no text. */
#define MAX_GARBLED_SHARE 0.15

/* Without the blank ones, and the first and last, which may be cut. */
static GPtrArray *
split_lines (const GString *bytes)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func (g_free);
  AusSpan rest = { bytes->str, bytes->str + bytes->len };
  const char *end;

  for (; (end = aus_span_find (rest, '\n', '\r')) < rest.end; rest.start = end + 1)
    if (end > rest.start && rest.start > bytes->str)
      g_ptr_array_add (lines, aus_span_to_utf8 ((AusSpan){ rest.start, end }));

  return lines;
}

gboolean
aus_serial_sample_is_enough (const GString *bytes)
{
  g_autoptr (GPtrArray) lines = split_lines (bytes);

  return lines->len >= ENOUGH_LINES || bytes->len >= ENOUGH_BYTES;
}

static gboolean
is_garbled (const GString *bytes)
{
  gsize n_garbled = 0;

  for (gsize i = 0; i < bytes->len; i++)
    n_garbled += !g_ascii_isprint (bytes->str[i]) && !g_ascii_isspace (bytes->str[i]);

  return (double) n_garbled > MAX_GARBLED_SHARE * (double) bytes->len;
}

gboolean
aus_serial_sample_judge (const GString *bytes, const char *port, guint baud,
                         AusSketchLayout *layout, GPtrArray *channels, GError **error)
{
  g_autoptr (GPtrArray) lines = split_lines (bytes);
  g_autofree char *quote = NULL;

  if (aus_sketch_layout_find (layout, lines, channels) && layout->share >= MIN_READING_SHARE &&
      lines->len >= MIN_READINGS)
    return TRUE;

  quote = aus_span_to_excerpt (aus_span_trim (
      aus_span_of_string (lines->len > 0 ? lines->pdata[lines->len - 1] : bytes->str)));

  if (is_garbled (bytes))
    g_set_error (error, AUS_INPUT_ERROR, AUS_INPUT_ERROR_NEEDS_BAUD,
                 _ ("What %s sends at %u baud is not text. The baud rate must be that of the "
                    "board’s sketch"),
                 port, baud);
  else if (*quote == '\0')
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT, _ ("The board on %s sends no readings"),
                 port);
  else
    aus_input_refuse (error,
                      _ ("The board on %s prints “%s”. Its sketch must print a line of the same "
                         "form for each reading, with Serial.println()"),
                      port, quote);

  return FALSE;
}
