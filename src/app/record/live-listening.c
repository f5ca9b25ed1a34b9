/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/record/live-listening.h"

#include <glib/gi18n.h>

#include "app/messages.h"
#include "app/settings.h"

static void
played_cb (GObject *object, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (GtkWidget) widget = user_data;
  g_autoptr (GError) error = NULL;

  if (aus_listener_play_finish (AUS_LISTENER (object), result, &error))
    return;

  g_settings_set_boolean (aus_settings_get (), "listen-live", FALSE);
  aus_show_error (widget, _ ("Live Listening Is Not Possible"), error->message);
}

void
aus_live_listening_start (GtkWidget *widget, AusRecorder *recorder, GCancellable *cancellable)
{
  g_autoptr (AusListener) listener = aus_listener_new (aus_recorder_get_view (recorder)->rate_hz);

  aus_recorder_set_listener (recorder, listener);
  aus_listener_play_async (listener, cancellable, played_cb, g_object_ref (widget));
}
