/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/sound-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <math.h>
#include <sndfile.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define BLOCK_FRAMES 4096

struct _AusSoundFile
{
  int fd;
  SNDFILE *file;
  SF_INFO info;
  const char *warning;
  AusChannel *channels;
  float *block;
  gint64 position;
};

/* libsndfile reports a failure to open through a global. */
static GMutex open_lock;

static gboolean
fail (GError **error, GIOErrorEnum code, const char *message)
{
  g_set_error_literal (error, G_IO_ERROR, (int) code, message);

  return FALSE;
}

static gboolean
open_descriptor (AusSoundFile *self, const char *path, GError **error)
{
  struct stat status;

  /* Without O_NONBLOCK, opening a named pipe would wait for ever. */
  self->fd = open (path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (self->fd < 0 || fstat (self->fd, &status) != 0)
    return fail (error, g_io_error_from_errno (errno), g_strerror (errno));
  if (S_ISDIR (status.st_mode))
    return fail (error, G_IO_ERROR_IS_DIRECTORY, _("This is a folder, not a file"));
  if (!S_ISREG (status.st_mode))
    return fail (error, G_IO_ERROR_NOT_REGULAR_FILE, _("This is a pipe or a device, not a file"));
  if (status.st_size == 0)
    return fail (error, G_IO_ERROR_INVALID_DATA, _("The file is empty"));

  return TRUE;
}

static gboolean
starts_like_sound (AusSoundFile *self)
{
  static const char *const signatures[] = { "RIFF", "RF64", "FORM", "fLaC", "OggS", "ID3" };
  char start[5] = { 0 };

  if (pread (self->fd, start, sizeof start - 1, 0) > 0)
    for (guint i = 0; i < G_N_ELEMENTS (signatures); i++)
      if (g_str_has_prefix (start, signatures[i]))
        return TRUE;

  return FALSE;
}

static gboolean
open_decoder (AusSoundFile *self, GError **error)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&open_lock);

  /* It gets a descriptor of its own, because it closes even a borrowed one when it fails. */
  self->file = sf_open_fd (dup (self->fd), SFM_READ, &self->info, SF_TRUE);
  if (self->file != NULL)
    return TRUE;

  if (!starts_like_sound (self))
    return fail (error, G_IO_ERROR_NOT_SUPPORTED,
                 _("This is not a sound file in a format that Auscult reads"));

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
               _("The file’s header is cut off or damaged: %s"), sf_strerror (NULL));

  return FALSE;
}

/* libsndfile shortens a chunk that runs past the end of the file, and tells only its log. */
static gboolean
is_shorter_than_header_says (AusSoundFile *self)
{
  char log[4096] = { 0 };

  sf_command (self->file, SFC_GET_LOG_INFO, log, sizeof log - 1);

  return g_regex_match_simple ("^ *(data|SSND) : \\d+ \\(should be", log,
                               G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

AusSoundFile *
aus_sound_file_open (const char *path, GError **error)
{
  g_autoptr (AusSoundFile) self = g_new0 (AusSoundFile, 1);

  if (!open_descriptor (self, path, error) || !open_decoder (self, error))
    return NULL;

  if (self->info.frames == 0)
    {
      fail (error, G_IO_ERROR_INVALID_DATA,
            _("The file is cut off after its header and holds no sound"));
      return NULL;
    }

  if (is_shorter_than_header_says (self))
    self->warning =
        _("The file is cut off: it is shorter than its header says. What is there was read");

  self->block = g_new (float, (gsize) self->info.channels *BLOCK_FRAMES);
  self->channels = g_new0 (AusChannel, self->info.channels);
  for (int i = 0; i < self->info.channels; i++)
    {
      self->channels[i].name = g_strdup_printf ("Channel %d", i + 1);
      self->channels[i].units = g_strdup ("FS");
      self->channels[i].rate_hz = self->info.samplerate;
    }

  return g_steal_pointer (&self);
}

void
aus_sound_file_close (AusSoundFile *self)
{
  for (int i = 0; self->channels != NULL && i < self->info.channels; i++)
    {
      g_free (self->channels[i].name);
      g_free (self->channels[i].units);
    }

  g_clear_pointer (&self->file, sf_close);
  if (self->fd >= 0)
    close (self->fd);
  g_free (self->channels);
  g_free (self->block);
  g_free (self);
}

const char *
aus_sound_file_get_format (AusSoundFile *self)
{
  int container = self->info.format & SF_FORMAT_TYPEMASK;

  if (container == SF_FORMAT_MPEG)
    return "mp3";
  if (container == SF_FORMAT_OGG)
    return "ogg";

  /* Only the list of major formats comes with extensions. */
  for (int i = 0;; i++)
    {
      SF_FORMAT_INFO known = { .format = i };

      if (sf_command (NULL, SFC_GET_FORMAT_MAJOR, &known, sizeof known) != 0)
        return "audio";
      if (known.format == container)
        return known.extension;
    }
}

const char *
aus_sound_file_get_warning (AusSoundFile *self)
{
  return self->warning;
}

gboolean
aus_sound_file_is_fixed_point (AusSoundFile *self)
{
  int encoding = self->info.format & SF_FORMAT_SUBMASK;

  return encoding == SF_FORMAT_PCM_U8 || encoding == SF_FORMAT_PCM_S8 ||
         encoding == SF_FORMAT_PCM_16 || encoding == SF_FORMAT_PCM_24;
}

const AusChannel *
aus_sound_file_get_channels (AusSoundFile *self, guint *n_channels)
{
  *n_channels = (guint) self->info.channels;

  return self->channels;
}

static gssize
read_block (AusSoundFile *self, gsize max_frames, GError **error)
{
  sf_count_t n_frames =
      sf_readf_float (self->file, self->block, (sf_count_t) MIN (max_frames, BLOCK_FRAMES));
  gboolean is_flac = (self->info.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_FLAC;
  gboolean length_is_exact = is_flac && self->info.frames != SF_COUNT_MAX;

  self->position += n_frames;

  if (sf_error (self->file) != SF_ERR_NO_ERROR ||
      (n_frames == 0 &&
       (self->position == 0 || (length_is_exact && self->position < self->info.frames))))
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                   _("The file is cut off or damaged after %.1f s"),
                      (double) self->position / self->info.samplerate);
      return -1;
    }

  return (gssize) n_frames;
}

gssize
aus_sound_file_read (AusSoundFile *self, guint channel, float *samples, gsize max_samples,
                     GError **error)
{
  gssize n_frames = read_block (self, max_samples, error);

  for (gssize i = 0; i < n_frames; i++)
    samples[i] = self->block[i * self->info.channels + channel];

  return n_frames;
}

gboolean
aus_sound_file_rewind (AusSoundFile *self)
{
  self->position = 0;

  return sf_seek (self->file, 0, SEEK_SET) == 0;
}

gboolean
aus_sound_file_measure (AusSoundFile *self, GError **error)
{
  gssize n_channels = self->info.channels;
  g_autofree double *squares = g_new0 (double, n_channels);
  gssize n_frames;

  while ((n_frames = read_block (self, BLOCK_FRAMES, error)) > 0)
    for (gssize c = 0; c < n_channels; c++)
      for (gssize i = 0; i < n_frames; i++)
        {
          AusChannel *channel = &self->channels[c];
          double value = self->block[i * n_channels + c];
          double surprise;

          value = isfinite (value) ? value : channel->mean;
          surprise = value - channel->mean;
          channel->min = channel->n_samples > 0 ? MIN (channel->min, value) : value;
          channel->max = channel->n_samples > 0 ? MAX (channel->max, value) : value;
          channel->mean += surprise / (double) ++channel->n_samples;
          squares[c] += surprise * (value - channel->mean);
        }

  if (n_frames < 0)
    return FALSE;

  for (gssize c = 0; c < n_channels; c++)
    self->channels[c].deviation = sqrt (squares[c] / (double) self->channels[c].n_samples);

  return aus_sound_file_rewind (self) || fail (error, G_IO_ERROR_FAILED, sf_strerror (self->file));
}
