/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/record/live-listening.h"

#include <glib/gi18n.h>

#include "app/dialogs.h"
#include "app/settings.h"

static void
played_cb (GObject *object, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWidget) widget = user_data;
  g_autoptr (GError) error = NULL;

  if (aus_live_playback_play_finish (AUS_LIVE_PLAYBACK (object), result, &error))
    return;

  g_settings_set_boolean (aus_settings_get (), "listen-live", FALSE);
  aus_show_error (widget, _ ("Live Listening Is Not Possible"), error->message);
}

void
aus_live_listening_start (GtkWidget *widget, AusRecorder *recorder, GCancellable *cancellable)
{
  g_autoptr (AusLivePlayback) playback =
      aus_live_playback_new (aus_recorder_get_view (recorder)->rate_hz);

  aus_recorder_set_playback (recorder, playback);
  aus_live_playback_play_async (playback, cancellable, played_cb, g_object_ref (widget));
}
