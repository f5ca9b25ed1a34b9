/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/media/mp4-boxes.h"

/* Finds the packets of an MP4 file's sound one by one. FFmpeg would hold an index of them all,
 * which for a day is over 100 MB. */
typedef struct _AusMp4Packets AusMp4Packets;

/* For the recording between two offsets. Returns NULL where it is short enough for FFmpeg. */
AusMp4Packets *aus_mp4_packets_new (AusBytes *bytes, gint64 start, gint64 end);
void aus_mp4_packets_free (AusMp4Packets *self);

/* FFmpeg need see no more than comes before this offset, to learn how the sound is coded. */
gint64 aus_mp4_packets_get_header_end (AusMp4Packets *self);
/* Changes the bytes that were read from an offset, so that they show no index. */
void aus_mp4_packets_hide_index (AusMp4Packets *self, guint8 *data, gsize length, gint64 offset);

/* Sets where the next one lies, which may be beyond the end of a file that was cut. Returns FALSE
 * after the last. */
gboolean aus_mp4_packets_next (AusMp4Packets *self, gint64 *offset, gint64 *size);
