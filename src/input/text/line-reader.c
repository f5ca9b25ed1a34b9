/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/text/line-reader.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <string.h>
#include <unistd.h>

#include "input/limits.h"

#define BLOCK_BYTES 65536
#define UTF8_MARK "\xef\xbb\xbf"
/* Enough of the start to tell the encoding by. */
#define TELLING_BYTES 64

typedef enum
{
  UNKNOWN,
  BYTES,
  UTF16_LITTLE,
  UTF16_BIG,
} Encoding;

struct _AusLineReader
{
  int fd;
  Encoding encoding;
  gint64 n_bytes;
  gint64 number;
  gboolean ended;
  gboolean unfinished;
  gboolean after_return;
  gunichar high_surrogate;

  gsize first; /* Of the text that has not been given out. */
  gsize end;
  guint8 raw[BLOCK_BYTES];
  char text[AUS_MAX_LINE_BYTES + 2 * BLOCK_BYTES];
};

AusLineReader *
aus_line_reader_new (int fd)
{
  AusLineReader *self = g_new0 (AusLineReader, 1);

  self->fd = fd;

  return self;
}

void
aus_line_reader_free (AusLineReader *self)
{
  g_free (self);
}

void
aus_line_reader_rewind (AusLineReader *self)
{
  int fd = self->fd;

  memset (self, 0, offsetof (AusLineReader, raw));
  self->fd = fd;
  lseek (fd, 0, SEEK_SET);
}

/* Without a mark, UTF-16 shows by the zero in every other byte. */
static Encoding
find_encoding (const guint8 *raw, gsize size)
{
  guint n_zeros[2] = { 0 };

  size = MIN (size, TELLING_BYTES);
  for (gsize i = 0; i < size; i++)
    n_zeros[i % 2] += raw[i] == 0;

  if ((size >= 2 && raw[0] == 0xff && raw[1] == 0xfe) || n_zeros[1] > size / 4 + n_zeros[0])
    return UTF16_LITTLE;
  if ((size >= 2 && raw[0] == 0xfe && raw[1] == 0xff) || n_zeros[0] > size / 4 + n_zeros[1])
    return UTF16_BIG;

  return BYTES;
}

static void
append_utf16 (AusLineReader *self, gsize size)
{
  gsize high = self->encoding == UTF16_LITTLE;
  char *out = self->text + self->end;

  for (gsize i = 0; i + 1 < size; i += 2)
    {
      gunichar unit = (gunichar) self->raw[i + high] << 8 | self->raw[i + 1 - high];

      if (unit < 0x80)
        *out++ = (char) unit;
      else if ((unit & 0xfc00) == 0xd800)
        self->high_surrogate = unit & 0x3ff;
      else if ((unit & 0xfc00) == 0xdc00)
        {
          out += g_unichar_to_utf8 (0x10000 + (self->high_surrogate << 10 | (unit & 0x3ff)), out);
          self->high_surrogate = 0;
        }
      else
        out += g_unichar_to_utf8 (unit, out);
    }

  self->end = (gsize) (out - self->text);
}

static gboolean
fill (AusLineReader *self, GError **error)
{
  gsize size = 0;

  self->end -= self->first;
  memmove (self->text, self->text + self->first, self->end);
  self->first = 0;

  /* Whole blocks, so that a pipe never splits a character of UTF-16. */
  while (size < BLOCK_BYTES && !self->ended)
    {
      gssize n_read = read (self->fd, self->raw + size, BLOCK_BYTES - size);

      if (n_read < 0)
        {
          g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (errno),
                               g_strerror (errno));
          return FALSE;
        }

      size += (gsize) n_read;
      self->ended = n_read == 0;
    }

  if (self->encoding == UNKNOWN)
    self->encoding = find_encoding (self->raw, size);

  if (self->encoding == BYTES)
    self->end = (gsize) ((char *) mempcpy (self->text + self->end, self->raw, size) - self->text);
  else
    append_utf16 (self, size);

  while (self->n_bytes == 0 && self->end - self->first >= strlen (UTF8_MARK) &&
         memcmp (self->text + self->first, UTF8_MARK, strlen (UTF8_MARK)) == 0)
    self->first += strlen (UTF8_MARK);
  self->n_bytes += (gint64) size;

  return TRUE;
}

/* A line ends at a feed or a return. A feed after a return belongs to it, also where a program has
 * doubled the return. */
static void
skip_ending (AusLineReader *self)
{
  const char *next = self->text + self->first;
  gsize n_left = self->end - self->first;

  if (n_left >= 1 && next[0] == '\n')
    self->first += 1;
  else if (n_left >= 2 && next[0] == '\r' && next[1] == '\n')
    self->first += 2;
  self->after_return = FALSE;
}

gboolean
aus_line_reader_next (AusLineReader *self, AusSpan *line, GError **error)
{
  for (;;)
    {
      const char *limit = self->text + self->end;

      if (self->after_return && (self->end - self->first >= 2 || self->ended))
        skip_ending (self);

      line->start = self->text + self->first;
      line->end = aus_span_find ((AusSpan){ line->start, limit }, '\n', '\r');

      if (line->end - line->start > AUS_MAX_LINE_BYTES)
        {
          g_set_error (error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                       _ ("Line %lld is longer than the limit of %d bytes"),
                       (long long) self->number + 1, AUS_MAX_LINE_BYTES);
          return FALSE;
        }

      if (!self->after_return && (line->end < limit || (self->ended && line->end > line->start)))
        {
          self->unfinished = line->end == limit;
          self->after_return = !self->unfinished && *line->end == '\r';
          self->first = (gsize) (line->end - self->text) + !self->unfinished;
          self->number++;
          return TRUE;
        }

      if (self->ended || !fill (self, error))
        return FALSE;
    }
}

gint64
aus_line_reader_get_number (AusLineReader *self)
{
  return self->number;
}

gboolean
aus_line_reader_is_unfinished (AusLineReader *self)
{
  return self->unfinished;
}

gint64
aus_line_reader_count_bytes (AusLineReader *self)
{
  return self->n_bytes;
}
