/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>

/* FFmpeg's libraries are loaded when a file first needs them. Linked in, they and the hundred
 * others that they need would slow every start and double the memory of a command. */

/* clang-format off */
#define AUS_FFMPEG_FUNCTIONS(X) \
  X (av_dict_get) \
  X (av_find_input_format) \
  X (av_frame_alloc) \
  X (av_frame_free) \
  X (av_free) \
  X (av_get_packed_sample_fmt) \
  X (av_log_set_level) \
  X (av_malloc) \
  X (av_new_packet) \
  X (av_packet_alloc) \
  X (av_packet_free) \
  X (av_packet_unref) \
  X (av_read_frame) \
  X (avcodec_alloc_context3) \
  X (avcodec_find_decoder) \
  X (avcodec_free_context) \
  X (avcodec_get_name) \
  X (avcodec_open2) \
  X (avcodec_parameters_to_context) \
  X (avcodec_receive_frame) \
  X (avcodec_send_packet) \
  X (avformat_alloc_context) \
  X (avformat_close_input) \
  X (avformat_open_input) \
  X (avio_alloc_context) \
  X (avio_context_free)
/* clang-format on */

#define AUS_FFMPEG_MEMBER(name) __typeof__ (name) *(name);

typedef struct
{
  AUS_FFMPEG_FUNCTIONS (AUS_FFMPEG_MEMBER)
} AusFfmpeg;

const AusFfmpeg *aus_ffmpeg_get (GError **error);
