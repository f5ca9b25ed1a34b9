/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/formats/audio-view.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#define TAG_BYTES 128

/* libsndfile reports a failure to open through a global. */
static GMutex open_lock;

static sf_count_t
view_get_length (void *user_data)
{
  return ((AusAudioView *) user_data)->size;
}

static sf_count_t
view_tell (void *user_data)
{
  return ((AusAudioView *) user_data)->position;
}

static sf_count_t
view_seek (sf_count_t offset, int whence, void *user_data)
{
  AusAudioView *self = user_data;
  gint64 origin = whence == SEEK_CUR ? self->position : whence == SEEK_END ? self->size : 0;

  if (offset < -origin || offset > G_MAXINT64 / 2 - origin)
    return -1;

  self->position = origin + offset;

  return self->position;
}

static sf_count_t
view_read (void *target, sf_count_t count, void *user_data)
{
  AusAudioView *self = user_data;
  gssize n_read;

  count = MIN (count, self->size - self->position);
  if (count <= 0)
    return 0;

  n_read = pread (self->bytes->fd, target, (gsize) count, self->start + self->position);
  if (n_read < 0)
    {
      self->bytes->failure = errno;
      return 0;
    }

  /* In a view that is larger than its file, a decoder must still be able to look for a tag. */
  if (n_read == 0 && self->size - self->position <= TAG_BYTES)
    {
      memset (target, 0, (gsize) count);
      n_read = count;
    }

  for (gsize i = 0; i < self->patch_size; i++)
    {
      gint64 place = self->patch_offset + (gint64) i - self->position;

      if (place >= 0 && place < n_read)
        ((guint8 *) target)[place] = self->patch[i];
    }

  self->position += n_read;

  return n_read;
}

SNDFILE *
aus_audio_view_open (AusAudioView *self, SF_INFO *info)
{
  static SF_VIRTUAL_IO io = { view_get_length, view_seek, view_read, NULL, view_tell };
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&open_lock);

  self->position = 0;

  return sf_open_virtual (&io, SFM_READ, info, self);
}
