/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/devices/microphone.h"

#include <glib/gi18n.h>

#include "input/devices/ring.h"
#include "input/devices/sound-card.h"

/* Over ten seconds of stereo at 48 kHz. */
#define RING_SAMPLES (1 << 20)
#define BLOCK_FRAMES 4096
#define POLL_MS 2
/* An unplugged device often just stops, without an error. */
#define STALL_MS 4000

struct _AusMicrophone
{
  AusSource parent_instance;

  char *device_name;
  AusStream *stream;
  AusRing *ring;
  int n_overflows; /* atomic */
  int called;      /* atomic */
};

G_DEFINE_FINAL_TYPE (AusMicrophone, aus_microphone, AUS_TYPE_SOURCE)

/* Runs on the real-time thread: no locks, allocation or logging. */
static int
capture_cb (const void *input, void *output, unsigned long n_frames,
            const PaStreamCallbackTimeInfo *time, PaStreamCallbackFlags flags, void *user_data)
{
  AusMicrophone *self = user_data;

  if (!aus_ring_write (self->ring, input, n_frames * self->stream->n_channels) ||
      (flags & paInputOverflow) != 0)
    g_atomic_int_inc (&self->n_overflows);

  g_atomic_int_set (&self->called, TRUE);

  return paContinue;
}

static gboolean
is_stalled (AusMicrophone *self)
{
  g_atomic_int_set (&self->called, FALSE);
  for (guint ms = 0; ms < STALL_MS / 2 && !g_atomic_int_get (&self->called); ms += POLL_MS)
    g_usleep (POLL_MS * G_TIME_SPAN_MILLISECOND);

  return !g_atomic_int_get (&self->called);
}

static void
aus_microphone_close (AusSource *source)
{
  AusMicrophone *self = AUS_MICROPHONE (source);

  if (is_stalled (self))
    aus_stream_abort (self->stream);

  /* The callback reads the pointer until the stream has stopped. */
  aus_stream_close (self->stream);
  self->stream = NULL;
}

static gboolean
aus_microphone_open (AusSource *source, AusSourceInfo *info, GError **error)
{
  AusMicrophone *self = AUS_MICROPHONE (source);

  g_clear_pointer (&self->ring, aus_ring_free);
  self->ring = aus_ring_new (RING_SAMPLES);
  self->stream = aus_stream_open (AUS_STREAM_INPUT, self->device_name, capture_cb, self, error);
  if (self->stream == NULL)
    return FALSE;

  if (!aus_stream_start (self->stream, error))
    {
      aus_microphone_close (source);
      return FALSE;
    }

  info->rate_hz = self->stream->rate_hz;
  info->fixed_point = TRUE;
  info->origin.source = g_strconcat ("audio:", self->stream->device_name, NULL);

  return TRUE;
}

static gssize
aus_microphone_read (AusSource *source, float *samples, gsize max_samples, GError **error)
{
  AusMicrophone *self = AUS_MICROPHONE (source);
  gsize n_channels = self->stream->n_channels;
  float block[2 * BLOCK_FRAMES];

  /* Counting polls, not time, keeps a suspended computer from looking like a dead device. */
  for (guint waited_ms = 0; waited_ms < STALL_MS; waited_ms += POLL_MS)
    {
      gsize n_frames =
          aus_ring_read (self->ring, block, MIN (max_samples, BLOCK_FRAMES) * n_channels) /
          n_channels;

      /* A stethoscope may be wired to either side of a stereo input. */
      for (gsize i = 0; i < n_frames; i++)
        samples[i] = (block[i * n_channels] + block[(i + 1) * n_channels - 1]) / 2;

      if (n_frames > 0)
        return (gssize) n_frames;

      g_usleep (POLL_MS * G_TIME_SPAN_MILLISECOND);
    }

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT,
               _ ("The sound device “%s” has stopped sending sound"), self->stream->device_name);

  return -1;
}

static guint
aus_microphone_count_overflows (AusSource *source)
{
  return (guint) g_atomic_int_get (&AUS_MICROPHONE (source)->n_overflows);
}

static void
aus_microphone_finalize (GObject *object)
{
  AusMicrophone *self = AUS_MICROPHONE (object);

  g_clear_pointer (&self->ring, aus_ring_free);
  g_free (self->device_name);

  G_OBJECT_CLASS (aus_microphone_parent_class)->finalize (object);
}

static void
aus_microphone_class_init (AusMicrophoneClass *klass)
{
  AusSourceClass *source_class = AUS_SOURCE_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = aus_microphone_finalize;
  source_class->open = aus_microphone_open;
  source_class->read = aus_microphone_read;
  source_class->close = aus_microphone_close;
  source_class->count_overflows = aus_microphone_count_overflows;
}

static void
aus_microphone_init (AusMicrophone *self)
{
}

AusSource *
aus_microphone_new (const char *device_name)
{
  AusMicrophone *self = g_object_new (AUS_TYPE_MICROPHONE, NULL);

  self->device_name = g_strdup (device_name);

  return AUS_SOURCE (self);
}
