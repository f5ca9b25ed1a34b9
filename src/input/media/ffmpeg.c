/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/media/ffmpeg.h"

#include <dlfcn.h>
#include <glib/gi18n.h>

#define LIBRARY "libavformat.so." G_STRINGIFY (LIBAVFORMAT_VERSION_MAJOR)

#define LOAD(name) found &= (ffmpeg.name = (__typeof__ (name) *) dlsym (library, #name)) != NULL;

static AusFfmpeg ffmpeg;

/* libavformat brings libavcodec and libavutil with it. */
static gpointer
load (gpointer unused)
{
  void *library = dlopen (LIBRARY, RTLD_LAZY | RTLD_LOCAL);
  gboolean found = TRUE;

  if (library == NULL)
    return NULL;

  AUS_FFMPEG_FUNCTIONS (LOAD)
  if (!found)
    return NULL;

  ffmpeg.av_log_set_level (AV_LOG_QUIET);

  return &ffmpeg;
}

const AusFfmpeg *
aus_ffmpeg_get (GError **error)
{
  static GOnce once = G_ONCE_INIT;
  const AusFfmpeg *loaded = g_once (&once, load, NULL);

  if (loaded == NULL)
    g_set_error (
        error, G_IO_ERROR, G_IO_ERROR_FAILED,
        _ ("This kind of file needs FFmpeg’s library %s. Install that, or convert the file to WAV"),
        LIBRARY);

  return loaded;
}
