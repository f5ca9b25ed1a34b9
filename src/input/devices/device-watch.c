/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/devices/device-watch.h"

#include <pulse/glib-mainloop.h>
#include <pulse/pulseaudio.h>

#define RETRY_SECONDS 2

struct _AusDeviceWatch
{
  GObject parent_instance;

  pa_glib_mainloop *loop;
  pa_context *context;
  guint retry_source;
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE (AusDeviceWatch, aus_device_watch, G_TYPE_OBJECT)

static void connect_to_server (AusDeviceWatch *self);

static void
event_cb (pa_context *context, pa_subscription_event_type_t event, guint32 index, void *user_data)
{
  if ((event & PA_SUBSCRIPTION_EVENT_TYPE_MASK) != PA_SUBSCRIPTION_EVENT_CHANGE)
    g_signal_emit (user_data, changed_signal, 0);
}

/* The server tells nothing of what came or went before now. */
static void
subscribed_cb (pa_context *context, int success, void *user_data)
{
  g_signal_emit (user_data, changed_signal, 0);
}

static void
retry_cb (gpointer user_data)
{
  AusDeviceWatch *self = user_data;

  self->retry_source = 0;
  connect_to_server (self);
}

static void
state_cb (pa_context *context, void *user_data)
{
  AusDeviceWatch *self = user_data;
  pa_context_state_t state = pa_context_get_state (context);
  pa_operation *operation;

  if (state == PA_CONTEXT_FAILED && self->retry_source == 0)
    self->retry_source = g_timeout_add_once (1000 * RETRY_SECONDS, retry_cb, self);
  if (state != PA_CONTEXT_READY)
    return;

  operation = pa_context_subscribe (context, PA_SUBSCRIPTION_MASK_SOURCE, subscribed_cb, self);
  g_clear_pointer (&operation, pa_operation_unref);
}

static void
disconnect (AusDeviceWatch *self)
{
  if (self->context == NULL)
    return;

  pa_context_set_state_callback (self->context, NULL, NULL);
  pa_context_set_subscribe_callback (self->context, NULL, NULL);
  pa_context_disconnect (self->context);
  g_clear_pointer (&self->context, pa_context_unref);
}

static void
connect_to_server (AusDeviceWatch *self)
{
  disconnect (self);
  self->context = pa_context_new (pa_glib_mainloop_get_api (self->loop), "Auscult");
  if (self->context == NULL)
    return;

  pa_context_set_state_callback (self->context, state_cb, self);
  pa_context_set_subscribe_callback (self->context, event_cb, self);
  pa_context_connect (self->context, NULL, PA_CONTEXT_NOAUTOSPAWN, NULL);
}

static void
aus_device_watch_finalize (GObject *object)
{
  AusDeviceWatch *self = AUS_DEVICE_WATCH (object);

  g_clear_handle_id (&self->retry_source, g_source_remove);
  disconnect (self);
  pa_glib_mainloop_free (self->loop);

  G_OBJECT_CLASS (aus_device_watch_parent_class)->finalize (object);
}

static void
aus_device_watch_class_init (AusDeviceWatchClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = aus_device_watch_finalize;

  changed_signal = g_signal_new ("changed", AUS_TYPE_DEVICE_WATCH, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
aus_device_watch_init (AusDeviceWatch *self)
{
  self->loop = pa_glib_mainloop_new (NULL);
  connect_to_server (self);
}

AusDeviceWatch *
aus_device_watch_new (void)
{
  return g_object_new (AUS_TYPE_DEVICE_WATCH, NULL);
}
