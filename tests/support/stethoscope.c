/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/stethoscope.h"
#include "support/files.h"

#include <string.h>

#define MAX_ATTEMPTS 10

static char *sink_module;
static char *source_module;

static char *
take_number (Output *output)
{
  g_assert_cmpint (output->status, ==, 0);

  return g_strchomp (g_strdup (output->out));
}

static void
unload (char **module)
{
  g_assert_cmpint (RUN ("pactl", "unload-module", *module)->status, ==, 0);
  g_clear_pointer (module, g_free);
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
  unload (&source_module);
  await (!is_listed ());
}

void
test_make_stethoscope_default (void)
{
  g_assert_cmpint (RUN ("pactl", "set-default-source", "usb_stethoscope")->status, ==, 0);
  await (g_str_has_prefix (RUN ("pactl", "get-default-source")->out, "usb_stethoscope"));
}

/* The height of the tone that arrives at the end of the next second. */
static double
measure_tone (void)
{
  const guint n_last = 800;
  GSubprocess *listener = test_listen_to ("usb_stethoscope");
  g_autoptr (GArray) heard = NULL;

  test_await_heard (1);
  heard = test_finish_listening (listener);

  return G_SQRT2 * test_rms (SAMPLES (heard) + heard->len - n_last, n_last);
}

static void
replace_stethoscope (void)
{
  test_unplug_stethoscope ();
  unload (&sink_module);
  test_plug_stethoscope ();
}

GSubprocess *
test_play_tone_to_stethoscope (double hz, double height)
{
  g_autoptr (GArray) tone = test_tone (hz, height, 120, 8000);
  const char *path = test_write_sound ("lung.wav", tone, 8000, 0);

  /* On a busy computer, PipeWire 0.3.65 can leave a virtual sink's channels silent for good. */
  for (guint attempt = 0; attempt < MAX_ATTEMPTS; attempt++)
    {
      GSubprocess *player = g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, "paplay", "-d", "lung",
                                              "--latency-msec=100", path, NULL);

      if (measure_tone () > 0.9 * height)
        return player;

      test_stop (player);
      replace_stethoscope ();
    }

  g_error ("The tone does not arrive at the stethoscope");
}
