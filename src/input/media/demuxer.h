/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/media/container.h"
#include "input/media/ffmpeg.h"

/* Takes the packets of sound out of one recording. FFmpeg is given those bytes and the kind of
 * container, and can open nothing else. */
typedef struct _AusDemuxer AusDemuxer;

AusDemuxer *aus_demuxer_open (const AusFfmpeg *ffmpeg, const AusContainer *container,
                              AusBytes *bytes, gint64 start, gint64 end, GError **error);
void aus_demuxer_free (AusDemuxer *self);

/* The first sound track, which is the one that is read. */
const AVStream *aus_demuxer_get_stream (AusDemuxer *self);
guint aus_demuxer_count_sound_tracks (AusDemuxer *self);
/* As far as the header says; otherwise 0 and NULL. */
double aus_demuxer_get_seconds (AusDemuxer *self);
const char *aus_demuxer_get_date (AusDemuxer *self);

/* The packet lasts until the next call. It is NULL at the end. */
const AVPacket *aus_demuxer_read (AusDemuxer *self);
/* Whether the end came by a fault. */
gboolean aus_demuxer_has_failed (AusDemuxer *self);
/* How far into the file it has come. */
gint64 aus_demuxer_get_offset (AusDemuxer *self);
