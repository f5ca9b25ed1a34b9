/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A cough logger's file: unsigned 8-bit samples at 8 kHz, and no header. */

#include <glib/gi18n.h>
#include <stdlib.h>

#include "input/formats/format.h"

#define RATE_HZ 8000
#define REST 128
#define NAME_PATTERN "^([A-Z])_([0-9]{6})\\b.*\\.dat$"

/* Sound in bytes stays about its resting level, and moves in smaller steps than any other data. */
#define MIN_TELLING_BYTES 256
#define MAX_REST_ERROR 8
#define NEAR_REST 40
#define MAX_MEAN_STEP 30

typedef struct
{
  gint64 position;
} Reader;

static gboolean
has_signature (AusBytes *bytes)
{
  static const char *const signatures[] = { "RIFF", "RIFX", "RF64", "riff", "FORM", "fLaC",
                                            "OggS", "ID3",  ".snd", "caff", "NIST", "Creative" };

  for (guint i = 0; i < G_N_ELEMENTS (signatures); i++)
    if (aus_bytes_match (bytes, 0, signatures[i]))
      return TRUE;

  return FALSE;
}

static gboolean
holds_samples (AusBytes *bytes)
{
  gint64 size = MIN (bytes->size, AUS_PEEK_BYTES);
  const guint8 *data = aus_bytes_peek (bytes, 0, (gsize) size);
  gint64 sum = 0, steps = 0, n_near = 0;

  for (gint64 i = 0; data != NULL && i < size; i++)
    {
      sum += data[i] - REST;
      n_near += abs (data[i] - REST) < NEAR_REST;
      steps += i > 0 ? abs (data[i] - data[i - 1]) : 0;
    }

  return size >= MIN_TELLING_BYTES && ABS (sum) <= MAX_REST_ERROR * size &&
         steps <= MAX_MEAN_STEP * size && n_near > size / 2 && !has_signature (bytes);
}

static gboolean
open_samples (AusSoundFile *file, gboolean by_name, GError **error)
{
  g_autoptr (GRegex) pattern = g_regex_new (NAME_PATTERN, G_REGEX_CASELESS, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  gboolean named = g_regex_match (pattern, file->name, 0, &match);

  if (named && file->bytes->size == 0)
    return aus_input_refuse (
        error, _ ("The file is empty. A cough logger leaves an empty file when its card is pulled "
                  "out too early, before the recording has been closed"));

  if (!(by_name ? named : holds_samples (file->bytes)))
    return FALSE;

  if (named)
    {
      file->info.device = g_match_info_fetch (match, 1);
      file->info.serial_number = g_match_info_fetch (match, 2);
    }
  else
    aus_sound_file_warn (
        file,
        _ ("The file has no header. It was read as a cough logger’s, with 8 bits at 8000 Hz"));

  file->reader = g_new0 (Reader, 1);
  file->info.format = "logger";
  file->info.fixed_point = TRUE;
  aus_channels_add (file->info.channels, NULL, AUS_FULL_SCALE_UNITS, RATE_HZ);

  return aus_format_check_duration ((double) file->bytes->size / RATE_HZ, error);
}

static gboolean
open_by_content (AusSoundFile *file, GError **error)
{
  return open_samples (file, FALSE, error);
}

static gboolean
open_by_name (AusSoundFile *file, GError **error)
{
  return open_samples (file, TRUE, error);
}

static gboolean
logger_decode (AusSoundFile *file, GError **error)
{
  Reader *self = file->reader;
  AusTrack *track = &file->tracks[0];
  gsize n_samples = (gsize) MIN (file->bytes->size - self->position, AUS_BLOCK_SAMPLES);
  const guint8 *data = aus_bytes_peek (file->bytes, self->position, n_samples);

  if (data == NULL)
    return FALSE;

  for (gsize i = 0; i < n_samples; i++)
    track->samples[i] = (double) (data[i] - REST) / REST;
  track->n_samples = n_samples;
  self->position += (gint64) n_samples;
  file->share_read = (double) self->position / (double) file->bytes->size;

  return self->position < file->bytes->size;
}

static gboolean
logger_rewind (AusSoundFile *file, GError **error)
{
  ((Reader *) file->reader)->position = 0;

  return TRUE;
}

const AusFormat aus_format_logger = { open_by_content, logger_decode, logger_rewind, g_free };
const AusFormat aus_format_named_logger = { open_by_name, logger_decode, logger_rewind, g_free };
