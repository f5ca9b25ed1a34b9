/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/live-source.h"

#include <glib/gi18n.h>
#include <string.h>

#include "input/file-source.h"
#include "input/microphone.h"
#include "input/replay.h"

static const char *
after_prefix (const char *spec, const char *prefix)
{
  return g_str_has_prefix (spec, prefix) && spec[strlen (prefix)] != '\0' ? spec + strlen (prefix)
                                                                          : NULL;
}

AusSource *
aus_live_source_new (const char *spec, GError **error)
{
  const char *device = after_prefix (spec, "audio:");
  const char *path = after_prefix (spec, "file:");

  if (device != NULL)
    return aus_microphone_new (g_str_equal (device, "default") ? NULL : device);

  if (path != NULL)
    {
      g_autoptr (AusSource) file = aus_file_source_new (path, NULL);

      return aus_replay_new (file);
    }

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
               _("“%s” is not a source: give audio:default, audio:NAME or file:PATH"), spec);

  return NULL;
}
