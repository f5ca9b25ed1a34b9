/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The samples of an AcqKnowledge file: interleaved, or a zlib stream for each channel. */

#include <glib/gi18n.h>
#include <zlib.h>

#include "input/formats/acq-header.h"
#include "input/formats/format.h"
#include "input/limits.h"

#define PACKED_BLOCK_BYTES 16384

typedef struct
{
  gint64 n_read;
  z_stream zlib;
  gboolean ended;
} Stream;

typedef struct
{
  AusAcqHeader header;
  Stream *streams;

  /* Of interleaved samples. A tick is one sample at the base rate. */
  gint64 offset;
  gint64 tick;
} Reader;

static gboolean
acq_rewind (AusSoundFile *file, GError **error)
{
  Reader *self = file->reader;

  self->offset = self->header.data_start;
  self->tick = 0;
  for (guint i = 0; i < self->header.n_channels; i++)
    {
      inflateEnd (&self->streams[i].zlib);
      self->streams[i] = (Stream){ 0 };
    }

  return TRUE;
}

static void
reader_free (gpointer data)
{
  Reader *self = data;

  for (guint i = 0; self->streams != NULL && i < self->header.n_channels; i++)
    inflateEnd (&self->streams[i].zlib);
  aus_acq_header_clear (&self->header);
  g_free (self->streams);
  g_free (self);
}

static gboolean
acq_open (AusSoundFile *file, GError **error)
{
  Reader *self = file->reader = g_new0 (Reader, 1);
  const AusAcqHeader *header = &self->header;
  gint64 n_bytes = 0;

  if (!aus_acq_header_read (&self->header, file->bytes, error))
    return FALSE;

  for (guint i = 0; i < header->n_channels; i++)
    {
      const AusAcqChannel *channel = &header->channels[i];
      double rate_hz = header->base_rate_hz / channel->divider;

      if (!aus_format_check_duration ((double) channel->n_samples / rate_hz, error))
        return FALSE;

      aus_channels_add (file->info.channels, channel->name, channel->units, rate_hz);

      n_bytes += channel->n_samples * channel->sample_bytes;
    }

  if (header->compressed && (double) n_bytes > AUS_MAX_UNPACKED_GB * 1e9)
    return aus_input_refuse (error, _ ("The file would unpack to more than the limit of %d GB"),
                             AUS_MAX_UNPACKED_GB);
  if (!header->compressed && header->data_start + n_bytes > file->bytes->size)
    aus_sound_file_warn_cut_off (file);

  file->info.format = "acq";
  self->streams = g_new0 (Stream, header->n_channels);

  return acq_rewind (file, error);
}

static void
add_sample (AusTrack *track, const AusAcqChannel *channel, const guint8 *data, gboolean big_endian)
{
  track->samples[track->n_samples++] =
      channel->sample_bytes == sizeof (double)
          ? aus_decode_real (data, sizeof (double), big_endian)
          : (gint16) aus_decode_unsigned (data, sizeof (gint16), big_endian) * channel->scale +
                channel->offset;
}

/* Each tick holds a sample of every channel that is due and has any left. Returns whether there
 * is another. */
static gboolean
decode_tick (AusSoundFile *file)
{
  Reader *self = file->reader;
  gint64 next = G_MAXINT64;

  for (guint i = 0; i < self->header.n_channels; i++)
    {
      const AusAcqChannel *channel = &self->header.channels[i];
      Stream *stream = &self->streams[i];

      if (stream->n_read < channel->n_samples && stream->n_read * channel->divider == self->tick)
        {
          const guint8 *data = aus_bytes_peek (file->bytes, self->offset, channel->sample_bytes);

          if (data == NULL)
            return FALSE;
          if (file->tracks[i].wanted)
            add_sample (&file->tracks[i], channel, data, file->bytes->big_endian);
          self->offset += channel->sample_bytes;
          stream->n_read++;
        }

      if (stream->n_read < channel->n_samples)
        next = MIN (next, stream->n_read * channel->divider);
    }

  self->tick = next;

  return next != G_MAXINT64;
}

/* Fills the stream's output as far as it can, and returns zlib's last status. */
static int
unpack (z_stream *zlib, const AusAcqChannel *channel, AusBytes *bytes)
{
  gint64 end = MIN (channel->packed_start + channel->packed_bytes, bytes->size);
  int status = zlib->state != NULL ? Z_OK : inflateInit (zlib);

  while (status == Z_OK && zlib->avail_out > 0)
    {
      gint64 offset = channel->packed_start + (gint64) zlib->total_in;

      zlib->avail_in = (uInt) MIN (end - offset, PACKED_BLOCK_BYTES);
      zlib->next_in = (Bytef *) aus_bytes_peek (bytes, offset, zlib->avail_in);
      status = zlib->next_in != NULL ? inflate (zlib, Z_NO_FLUSH) : Z_BUF_ERROR;
    }

  return status;
}

/* Compressed samples are little-endian in every file. */
static gboolean
decode_stream (AusSoundFile *file, guint index, GError **error)
{
  Reader *self = file->reader;
  const AusAcqChannel *channel = &self->header.channels[index];
  Stream *stream = &self->streams[index];
  guint8 plain[AUS_BLOCK_SAMPLES * sizeof (double) + 1];
  gint64 n_wanted = MIN (channel->n_samples - stream->n_read, AUS_BLOCK_SAMPLES);
  gboolean is_last = stream->n_read + n_wanted == channel->n_samples;
  gint64 n_made;
  int status;

  /* Asking for a byte too many takes zlib through the checksum. */
  stream->zlib.next_out = plain;
  stream->zlib.avail_out = (uInt) (n_wanted * channel->sample_bytes + is_last);
  status = channel->packed_start > 0 ? unpack (&stream->zlib, channel, file->bytes) : Z_BUF_ERROR;
  if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR)
    return aus_input_refuse (error, _ ("The compressed samples of channel %u are damaged"),
                             index + 1);

  n_made = (stream->zlib.next_out - plain) / channel->sample_bytes;
  for (gint64 i = 0; i < n_made; i++)
    add_sample (&file->tracks[index], channel, plain + i * channel->sample_bytes, FALSE);

  stream->n_read += n_made;
  stream->ended = is_last || n_made < n_wanted;
  if (n_made < n_wanted)
    aus_sound_file_warn_cut_off (file);

  return TRUE;
}

static gboolean
acq_decode (AusSoundFile *file, GError **error)
{
  Reader *self = file->reader;
  gboolean more = !self->header.compressed;
  gint64 n_read = 0, n_total = 0;

  for (guint i = 0; more && i < AUS_BLOCK_SAMPLES; i++)
    more = decode_tick (file);

  for (guint i = 0; i < self->header.n_channels; i++)
    if (file->tracks[i].wanted)
      {
        if (self->header.compressed && !self->streams[i].ended && !decode_stream (file, i, error))
          return FALSE;

        more |= self->header.compressed && !self->streams[i].ended;
        n_read += self->streams[i].n_read;
        n_total += self->header.channels[i].n_samples;
      }

  file->share_read = (double) n_read / (double) MAX (n_total, 1);

  return more;
}

const AusFormat aus_format_acq = { acq_open, acq_decode, acq_rewind, reader_free };
