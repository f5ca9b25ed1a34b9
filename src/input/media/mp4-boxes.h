/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/formats/bytes.h"

/* MP4, M4A, MOV and 3GP files are nested boxes, each with a length and a type of four letters. */
typedef struct
{
  gint64 start;
  gint64 body;
  gint64 end; /* 0 for a box that is not there. */
} AusMp4Box;

gboolean aus_mp4_is_at (AusBytes *bytes, gint64 start);
/* Where another file was joined on, or else the end. */
gint64 aus_mp4_find_end (AusBytes *bytes, gint64 start);

/* The first box of a type among those from one offset to another. */
AusMp4Box aus_mp4_find_box (AusBytes *bytes, gint64 from, gint64 to, const char *type);
/* Follows types such as "mdia/minf" down from a box. */
AusMp4Box aus_mp4_find_inside (AusBytes *bytes, AusMp4Box box, const char *path);
/* A big-endian number, or 0 beyond the end of the file. */
guint64 aus_mp4_read (AusBytes *bytes, gint64 offset, gsize size);
