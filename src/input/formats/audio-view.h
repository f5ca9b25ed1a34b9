/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <sndfile.h>

#include "input/formats/bytes.h"

/* A stretch of a file as libsndfile is to see it, so that it is not misled by a wrong header. */
typedef struct
{
  AusBytes *bytes;
  gint64 start;
  gint64 size;

  /* These bytes are seen in place of those at their offset. */
  gint64 patch_offset;
  gsize patch_size;
  guint8 patch[8];

  gint64 position;
} AusAudioView;

/* The view must outlive the decoder. */
SNDFILE *aus_audio_view_open (AusAudioView *self, SF_INFO *info);
