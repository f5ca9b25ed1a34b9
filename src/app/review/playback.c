/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/review/playback.h"

#include <glib/gi18n.h>
#include <math.h>

#include "app/dialogs.h"
#include "app/settings.h"

struct _AusPlayback
{
  GObject parent_instance;

  AusLibrary *library;

  /* What should be heard. */
  AusPlayer *player;
  GtkWidget *view;
  AusPlayheadFunc func;
  guint tick_id;

  /* Set while any player holds the output, which opens only once. */
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (AusPlayback, aus_playback, G_TYPE_OBJECT)

static void play_when_free (AusPlayback *self);

static gboolean
tick_cb (GtkWidget *view, GdkFrameClock *clock, gpointer user_data)
{
  AusPlayback *self = user_data;

  self->func (view, aus_player_get_position (self->player));

  return G_SOURCE_CONTINUE;
}

static void
played_cb (GObject *object, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (AusPlayback) self = user_data;
  g_autoptr (GError) error = NULL;

  g_clear_object (&self->cancellable);
  aus_player_play_finish (AUS_PLAYER (object), result, &error);

  if (AUS_PLAYER (object) == self->player)
    {
      if (error != NULL)
        aus_show_error (self->view, _ ("The Recording Cannot Be Played"), error->message);
      aus_playback_stop (self);
    }

  play_when_free (self);
}

static void
play_when_free (AusPlayback *self)
{
  if (self->player == NULL || self->cancellable != NULL)
    return;

  self->cancellable = g_cancellable_new ();
  aus_player_play_async (self->player, self->cancellable, played_cb, g_object_ref (self));
}

static void
aus_playback_finalize (GObject *object)
{
  g_object_unref (AUS_PLAYBACK (object)->library);

  G_OBJECT_CLASS (aus_playback_parent_class)->finalize (object);
}

static void
aus_playback_class_init (AusPlaybackClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = aus_playback_finalize;
}

static void
aus_playback_init (AusPlayback *self)
{
}

AusPlayback *
aus_playback_new (AusLibrary *library)
{
  AusPlayback *self = g_object_new (AUS_TYPE_PLAYBACK, NULL);

  self->library = g_object_ref (library);

  return self;
}

void
aus_playback_start (AusPlayback *self, GtkWidget *view, AusPlayheadFunc func,
                    const AusRecording *recording, AusPlayOptions options)
{
  g_return_if_fail (AUS_IS_PLAYBACK (self));

  aus_playback_stop (self);
  options.filter = (AusChestPiece) g_settings_get_enum (aus_settings_get (), "filter");
  self->player = aus_player_new (self->library, recording, &options);
  self->view = g_object_ref (view);
  self->func = func;
  self->tick_id = gtk_widget_add_tick_callback (view, tick_cb, self, NULL);
  play_when_free (self);
}

GtkWidget *
aus_playback_get_view (AusPlayback *self)
{
  return self->view;
}

double
aus_playback_stop (AusPlayback *self)
{
  double position = self->player != NULL ? aus_player_get_position (self->player) : NAN;

  if (self->view != NULL)
    {
      gtk_widget_remove_tick_callback (self->view, self->tick_id);
      self->func (self->view, NAN);
    }

  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->view);
  g_clear_object (&self->player);

  return position;
}
