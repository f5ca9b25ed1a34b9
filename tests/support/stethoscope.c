/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/stethoscope.h"

#include <string.h>

static char *sink_module;
static char *source_module;

static char *
take_number (Output *output)
{
  g_assert_cmpint (output->status, ==, 0);

  return g_strchomp (g_strdup (output->out));
}

static gboolean
is_listed (void)
{
  return strstr (RUN ("pactl", "list", "short", "sources")->out, "usb_stethoscope") != NULL;
}

void
test_plug_stethoscope (void)
{
  if (sink_module == NULL)
    sink_module = take_number (
        RUN ("pactl", "load-module", "module-null-sink", "sink_name=lung", "norewinds=1"));

  source_module = take_number (RUN ("pactl", "load-module", "module-remap-source",
                                    "master=lung.monitor", "source_name=usb_stethoscope",
                                    "source_properties=device.description=Test-Stethoscope"));
  await (is_listed ());
}

void
test_unplug_stethoscope (void)
{
  g_autofree char *module = g_steal_pointer (&source_module);

  g_assert_cmpint (RUN ("pactl", "unload-module", module)->status, ==, 0);
  await (!is_listed ());
}

void
test_make_stethoscope_default (void)
{
  g_assert_cmpint (RUN ("pactl", "set-default-source", "usb_stethoscope")->status, ==, 0);
  await (g_str_has_prefix (RUN ("pactl", "get-default-source")->out, "usb_stethoscope"));
}

GSubprocess *
test_play_to_stethoscope (const char *path)
{
  return g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, "paplay", "-d", "lung",
                           "--latency-msec=100", path, NULL);
}
