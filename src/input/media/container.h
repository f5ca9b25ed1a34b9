/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/formats/bytes.h"

/* A kind of file that FFmpeg may be given. None of them names other files or addresses. */
typedef struct
{
  const char *name;    /* As `auscult-cli info` gives it. */
  const char *demuxer; /* FFmpeg's name. */
  gboolean (*is_at) (AusBytes *bytes, gint64 start);
  /* Where another file of its kind was joined on, or else the end. NULL where joins do no harm. */
  gint64 (*find_end) (AusBytes *bytes, gint64 start);
} AusContainer;

/* By the bytes at an offset, or NULL. */
const AusContainer *aus_container_identify (AusBytes *bytes, gint64 start);
/* Where the recording that starts here ends. That is always after its start. */
gint64 aus_container_find_end (const AusContainer *self, AusBytes *bytes, gint64 start);

/* Whether a file holds more than one recording or stream, where libsndfile reads only the first. */
gboolean aus_container_holds_several (AusBytes *bytes);
