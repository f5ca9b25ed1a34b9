/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/live-source.h"

#include <glib/gi18n.h>
#include <string.h>

#include "input/devices/biopac-source.h"
#include "input/devices/microphone.h"
#include "input/devices/serial-source.h"
#include "input/file-source.h"
#include "input/replay.h"

static const char *
after_prefix (const char *spec, const char *prefix)
{
  return g_str_has_prefix (spec, prefix) && spec[strlen (prefix)] != '\0' ? spec + strlen (prefix)
                                                                          : NULL;
}

AusSource *
aus_live_source_new (const char *spec, const AusInputOptions *options, GError **error)
{
  const char *device = after_prefix (spec, "audio:");
  const char *path = after_prefix (spec, "file:");
  const char *port = after_prefix (spec, "serial:");
  const char *host = after_prefix (spec, "biopac:");

  if (port != NULL)
    return aus_serial_source_new (port, options != NULL ? options->baud : 0,
                                  options != NULL ? options->channel : NULL);

  if (host != NULL)
    return aus_biopac_source_new (host, options != NULL ? options->channel : NULL, error);

  if (device != NULL)
    return aus_microphone_new (g_str_equal (device, "default") ? NULL : device);

  if (path != NULL)
    {
      g_autoptr (AusSource) file = aus_file_source_new (path, options);

      return aus_replay_new (file);
    }

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
               _ ("“%s” is not a source. Give one of: %s"), spec, AUS_SOURCE_FORMS);

  return NULL;
}
