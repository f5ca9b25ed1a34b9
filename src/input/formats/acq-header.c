/* SPDX-License-Identifier: GPL-3.0-or-later */

/* An AcqKnowledge file begins with a graph header, perhaps some padding, a header for each channel,
 * a block of foreign data, and a type for each channel. Each but the last starts with its length.
 * The layout is that of BIOPAC's Application Note 156 and of the notes of the bioread project. */

#include "input/formats/acq-header.h"

#include <glib/gi18n.h>
#include <math.h>

#include "input/formats/format.h"
#include "input/text/span.h"

/* Revisions of the file format. */
enum
{
  FIRST_REVISION = 30,
  HAS_DIVIDERS = 38,
  HAS_COMPRESSION = 41,
  VERSION_4 = 61,
  HAS_PADDING = 124,
  BEYOND_REVISIONS = 1000,
};

/* Offsets in the graph header. */
enum
{
  GRAPH_REVISION = 2,
  GRAPH_LENGTH = 6,
  GRAPH_CHANNELS = 10,
  GRAPH_SAMPLE_MS = 16,
  GRAPH_MIN_BYTES = 24,
  GRAPH_COMPRESSED_4 = 972,
  GRAPH_COMPRESSED = 1936,
  GRAPH_PADDINGS = 2398,
  GRAPH_MAX_BYTES = 1 << 20,
};

/* Offsets in a channel header. */
enum
{
  CHANNEL_NAME = 6,
  CHANNEL_NAME_END = 46,
  CHANNEL_UNITS = 68,
  CHANNEL_SAMPLES = 88,
  CHANNEL_SCALE = 92,
  CHANNEL_OFFSET = 100,
  CHANNEL_MIN_BYTES = 112,
  CHANNEL_DIVIDER_4 = 152,
  CHANNEL_DIVIDER = 250,
};

/* Offsets in the header of a compressed channel. Its name and units follow, and then the stream. */
enum
{
  PACKED_NAME_LENGTH = 44,
  PACKED_UNITS_LENGTH = 48,
  PACKED_PLAIN_BYTES = 52,
  PACKED_BYTES = 56,
  PACKED_HEADER_BYTES = 60,
  PACKED_MAX_TEXT = 1024,
};

#define TYPE_BYTES 4
#define TYPE_INTEGER 2
/* Some files have more foreign data than they say. */
#define MAX_SURPLUS_BYTES 4096

static guint
read_revision (AusBytes *bytes)
{
  /* Revisions from 35 to 132 all leave the first field unused. */
  if (aus_bytes_get_u16 (bytes, 0) != 0)
    return 0;

  for (int big_endian = FALSE; big_endian <= TRUE; big_endian++)
    {
      guint32 revision, length;

      bytes->big_endian = big_endian;
      revision = aus_bytes_get_u32 (bytes, GRAPH_REVISION);
      length = aus_bytes_get_u32 (bytes, GRAPH_LENGTH);
      if (revision >= FIRST_REVISION && revision < BEYOND_REVISIONS && length >= GRAPH_MIN_BYTES &&
          length <= GRAPH_MAX_BYTES)
        return revision;
    }

  return 0;
}

/* A name that fills its field may be cut inside a character of UTF-8. */
static char *
read_text (AusBytes *bytes, gint64 start, gint64 end)
{
  const char *text = (const char *) aus_bytes_peek (bytes, start, (gsize) (end - start));
  AusSpan span = { text, text };
  const char *valid_end;

  if (text == NULL)
    return NULL;

  span.end += strnlen (text, (gsize) (end - start));
  if (!g_utf8_validate (text, span.end - text, &valid_end) && span.end - text >= end - start - 1 &&
      g_utf8_get_char_validated (valid_end, span.end - valid_end) == (gunichar) -2)
    span.end = valid_end;

  return aus_span_to_utf8 (span);
}

/* Returns where the next header starts, or -1. */
static gint64
read_channel (AusAcqChannel *channel, AusBytes *bytes, gint64 start, guint revision)
{
  gint64 length = aus_bytes_get_u32 (bytes, start);
  gint64 divider_at = revision >= VERSION_4 ? CHANNEL_DIVIDER_4 : CHANNEL_DIVIDER;

  if (length < CHANNEL_MIN_BYTES || start + length > bytes->size)
    return -1;

  channel->name = read_text (bytes, start + CHANNEL_NAME, start + CHANNEL_NAME_END);
  channel->units = read_text (bytes, start + CHANNEL_UNITS, start + CHANNEL_SAMPLES);
  channel->n_samples = aus_bytes_get_u32 (bytes, start + CHANNEL_SAMPLES);
  channel->scale = aus_bytes_get_double (bytes, start + CHANNEL_SCALE);
  channel->offset = aus_bytes_get_double (bytes, start + CHANNEL_OFFSET);
  if (revision >= HAS_DIVIDERS && divider_at + 2 <= length)
    channel->divider = aus_bytes_get_u16 (bytes, start + divider_at);
  channel->divider = MAX (channel->divider, 1);

  return start + length;
}

static gboolean
read_types (AusAcqHeader *self, AusBytes *bytes, gint64 offset)
{
  for (guint i = 0; i < self->n_channels; i++, offset += TYPE_BYTES)
    {
      guint type = aus_bytes_get_u16 (bytes, offset + 2);

      self->channels[i].sample_bytes = type == TYPE_INTEGER ? sizeof (gint16) : sizeof (double);
      if (type > TYPE_INTEGER ||
          aus_bytes_get_u16 (bytes, offset) != self->channels[i].sample_bytes)
        return FALSE;
    }

  self->data_start = offset;

  return TRUE;
}

static gboolean
read_channels (AusAcqHeader *self, AusBytes *bytes, guint revision)
{
  gint64 offset = aus_bytes_get_u32 (bytes, GRAPH_LENGTH);
  guint n_paddings = revision >= HAS_PADDING && offset >= GRAPH_PADDINGS + 2
                         ? aus_bytes_get_u16 (bytes, GRAPH_PADDINGS)
                         : 0;

  /* Padding that the graph header does not count is too short to be a channel. */
  for (guint i = 0; i < n_paddings || aus_bytes_get_u32 (bytes, offset) < CHANNEL_MIN_BYTES; i++)
    {
      if (aus_bytes_get_u32 (bytes, offset) == 0)
        return FALSE;
      offset += aus_bytes_get_u32 (bytes, offset);
    }

  for (guint i = 0; i < self->n_channels; i++)
    {
      offset = read_channel (&self->channels[i], bytes, offset, revision);
      if (offset < 0)
        return FALSE;
    }

  offset +=
      revision >= VERSION_4 ? aus_bytes_get_u32 (bytes, offset) : aus_bytes_get_u16 (bytes, offset);
  for (gint64 surplus = 0; surplus < MAX_SURPLUS_BYTES; surplus++)
    if (read_types (self, bytes, offset + surplus))
      return TRUE;

  return FALSE;
}

static gboolean
read_packed_header (AusAcqChannel *channel, AusBytes *bytes, gint64 offset)
{
  gint64 n_text = aus_bytes_get_u32 (bytes, offset + PACKED_NAME_LENGTH);
  const guint8 *zlib;

  if (aus_bytes_get_u32 (bytes, offset + PACKED_PLAIN_BYTES) !=
      (guint32) (channel->n_samples * channel->sample_bytes))
    return FALSE;

  n_text += aus_bytes_get_u32 (bytes, offset + PACKED_UNITS_LENGTH);
  channel->packed_bytes = aus_bytes_get_u32 (bytes, offset + PACKED_BYTES);
  zlib = n_text <= PACKED_MAX_TEXT && channel->packed_bytes > 0
             ? aus_bytes_peek (bytes, offset + PACKED_HEADER_BYTES + n_text, 2)
             : NULL;
  if (zlib == NULL || zlib[0] != 0x78 || aus_decode_unsigned (zlib, 2, TRUE) % 31 != 0)
    return FALSE;

  channel->packed_start = offset + PACKED_HEADER_BYTES + n_text;

  return TRUE;
}

/* The markers and the journal come first, and their layouts vary and are often damaged. So they
 * are not read: each stream is known by a header that gives its channel's exact size. */
static void
find_streams (AusAcqHeader *self, AusBytes *bytes)
{
  gint64 offset = self->data_start;

  for (AusAcqChannel *channel = self->channels; channel < self->channels + self->n_channels;
       channel++)
    {
      if (channel->n_samples == 0)
        continue;

      while (offset < bytes->size && !read_packed_header (channel, bytes, offset))
        offset++;
      if (offset < bytes->size)
        offset = channel->packed_start + channel->packed_bytes;
    }
}

gboolean
aus_acq_header_read (AusAcqHeader *self, AusBytes *bytes, GError **error)
{
  guint revision = read_revision (bytes);
  guint n_channels = aus_bytes_get_u16 (bytes, GRAPH_CHANNELS);
  gint64 compressed_at = revision >= VERSION_4 ? GRAPH_COMPRESSED_4 : GRAPH_COMPRESSED;

  if (revision == 0 || !aus_format_check_channels (n_channels, error))
    return FALSE;

  self->n_channels = n_channels;
  self->channels = g_new0 (AusAcqChannel, n_channels);
  self->base_rate_hz = 1000 / aus_bytes_get_double (bytes, GRAPH_SAMPLE_MS);
  self->compressed = revision >= HAS_COMPRESSION &&
                     compressed_at + 4 <= aus_bytes_get_u32 (bytes, GRAPH_LENGTH) &&
                     aus_bytes_get_u32 (bytes, compressed_at) != 0;

  if (n_channels == 0 || !isfinite (self->base_rate_hz) || self->base_rate_hz <= 0 ||
      !read_channels (self, bytes, revision))
    return aus_input_refuse (error,
                             _ ("The header of this AcqKnowledge file is cut off or damaged"));

  if (self->compressed)
    find_streams (self, bytes);

  return TRUE;
}

void
aus_acq_header_clear (AusAcqHeader *self)
{
  for (guint i = 0; i < self->n_channels; i++)
    {
      g_free (self->channels[i].name);
      g_free (self->channels[i].units);
    }

  g_free (self->channels);
}
