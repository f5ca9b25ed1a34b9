/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/file-source.h"

#include <glib/gi18n.h>

#include "input/sound-file.h"

struct _AusFileSource
{
  AusSource parent_instance;

  char *path;
  char *wanted_channel;
  AusSoundFile *file;
  guint channel;
};

G_DEFINE_FINAL_TYPE (AusFileSource, aus_file_source, AUS_TYPE_SOURCE)

static gboolean
choose_channel (AusFileSource *self, AusSoundFile *file, GError **error)
{
  guint n_channels;
  const AusChannel *channels = aus_sound_file_get_channels (file, &n_channels);
  guint64 number = 0;

  if (self->wanted_channel == NULL)
    {
      if (n_channels > 1 && !aus_sound_file_measure (file, error))
        return FALSE;

      for (guint i = 1; i < n_channels; i++)
        if (channels[i].deviation > channels[self->channel].deviation)
          self->channel = i;

      return TRUE;
    }

  g_ascii_string_to_unsigned (self->wanted_channel, 10, 1, n_channels, &number, NULL);
  for (self->channel = 0; self->channel < n_channels; self->channel++)
    if (self->channel + 1 == number ||
        g_ascii_strcasecmp (channels[self->channel].name, self->wanted_channel) == 0)
      return TRUE;

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
               ngettext ("There is no channel “%s”: the file has %u channel",
                         "There is no channel “%s”: the file has %u channels", n_channels),
               self->wanted_channel, n_channels);

  return FALSE;
}

static gboolean
aus_file_source_open (AusSource *source, AusSourceInfo *info, GError **error)
{
  AusFileSource *self = AUS_FILE_SOURCE (source);
  g_autoptr (AusSoundFile) file = aus_sound_file_open (self->path, error);
  guint n_channels;

  if (file == NULL || !choose_channel (self, file, error))
    return FALSE;

  info->rate_hz = aus_sound_file_get_channels (file, &n_channels)[self->channel].rate_hz;
  info->fixed_point = aus_sound_file_is_fixed_point (file);
  info->description = g_strdup ("file");
  info->file_name = g_filename_display_basename (self->path);
  info->warning = g_strdup (aus_sound_file_get_warning (file));
  self->file = g_steal_pointer (&file);

  return TRUE;
}

static gssize
aus_file_source_read (AusSource *source, float *samples, gsize max_samples, GError **error)
{
  AusFileSource *self = AUS_FILE_SOURCE (source);

  return aus_sound_file_read (self->file, self->channel, samples, max_samples, error);
}

static gboolean
aus_file_source_rewind (AusSource *source)
{
  return aus_sound_file_rewind (AUS_FILE_SOURCE (source)->file);
}

static void
aus_file_source_close (AusSource *source)
{
  g_clear_pointer (&AUS_FILE_SOURCE (source)->file, aus_sound_file_close);
}

static void
aus_file_source_finalize (GObject *object)
{
  AusFileSource *self = AUS_FILE_SOURCE (object);

  g_free (self->path);
  g_free (self->wanted_channel);

  G_OBJECT_CLASS (aus_file_source_parent_class)->finalize (object);
}

static void
aus_file_source_class_init (AusFileSourceClass *klass)
{
  AusSourceClass *source_class = AUS_SOURCE_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = aus_file_source_finalize;
  source_class->open = aus_file_source_open;
  source_class->read = aus_file_source_read;
  source_class->rewind = aus_file_source_rewind;
  source_class->close = aus_file_source_close;
}

static void
aus_file_source_init (AusFileSource *self)
{
}

AusSource *
aus_file_source_new (const char *path, const char *channel)
{
  AusFileSource *self;

  g_return_val_if_fail (path != NULL, NULL);

  self = g_object_new (AUS_TYPE_FILE_SOURCE, NULL);
  self->path = g_strdup (path);
  self->wanted_channel = g_strdup (channel);

  return AUS_SOURCE (self);
}

char *
aus_file_source_compute_hash (AusFileSource *self, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (self->path);
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, error);
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  guchar block[65536];
  gssize n_read;

  if (stream == NULL)
    return NULL;

  while ((n_read =
              g_input_stream_read (G_INPUT_STREAM (stream), block, sizeof block, NULL, error)) > 0)
    g_checksum_update (checksum, block, n_read);

  return n_read == 0 ? g_strdup (g_checksum_get_string (checksum)) : NULL;
}
