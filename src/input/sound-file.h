/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

typedef struct
{
  char *name;
  char *units;
  double rate_hz;

  /* Known once the file has been measured. */
  gint64 n_samples;
  double min;
  double max;
  double mean;
  double deviation;
} AusChannel;

/* A file of any format that libsndfile reads. The format is told from the content. */
typedef struct _AusSoundFile AusSoundFile;

AusSoundFile *aus_sound_file_open (const char *path, GError **error);
void aus_sound_file_close (AusSoundFile *self);

const char *aus_sound_file_get_format (AusSoundFile *self);
/* Says what was wrong with a file that can still be read, or returns NULL. */
const char *aus_sound_file_get_warning (AusSoundFile *self);
gboolean aus_sound_file_is_fixed_point (AusSoundFile *self);
const AusChannel *aus_sound_file_get_channels (AusSoundFile *self, guint *n_channels);

/* Reads the whole file to complete its channels' figures, and rewinds it. */
gboolean aus_sound_file_measure (AusSoundFile *self, GError **error);
/* Reads on in one channel, counted from 0. Returns how many, 0 at the end, or -1 on an error. */
gssize aus_sound_file_read (AusSoundFile *self, guint channel, float *samples, gsize max_samples,
                            GError **error);
gboolean aus_sound_file_rewind (AusSoundFile *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusSoundFile, aus_sound_file_close)
