/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "night/stay-awake.h"

#include <gio/gunixfdlist.h>
#include <glib/gi18n.h>

#define TIMEOUT_MS 2000

#define PORTAL "org.freedesktop.portal.Desktop"
#define PORTAL_PATH "/org/freedesktop/portal/desktop"
#define PORTAL_REQUEST "org.freedesktop.portal.Request"
#define INHIBIT_SUSPEND 4
#define INHIBIT_IDLE 8

typedef struct
{
  GDBusConnection *bus;
  char *path;
  gboolean is_over;
  gboolean is_granted;
} Request;

/* The promise lasts as long as the descriptor that comes with the reply. */
static GObject *
ask_login_manager (void)
{
  g_autoptr (GDBusConnection) bus = g_bus_get_sync (G_BUS_TYPE_SYSTEM, NULL, NULL);
  g_autoptr (GVariant) reply = NULL;
  GUnixFDList *descriptors = NULL;

  if (bus == NULL)
    return NULL;

  g_dbus_connection_set_exit_on_close (bus, FALSE);
  reply = g_dbus_connection_call_with_unix_fd_list_sync (
      bus, "org.freedesktop.login1", "/org/freedesktop/login1", "org.freedesktop.login1.Manager",
      "Inhibit", g_variant_new ("(ssss)", "sleep:idle", "Auscult", _ ("Counting coughs"), "block"),
      G_VARIANT_TYPE ("(h)"), G_DBUS_CALL_FLAGS_NONE, TIMEOUT_MS, NULL, &descriptors, NULL, NULL);

  return (GObject *) descriptors;
}

static void
response_cb (GDBusConnection *bus, const char *sender, const char *path, const char *interface,
             const char *signal, GVariant *parameters, gpointer user_data)
{
  Request *request = user_data;
  guint response;

  if (g_strcmp0 (path, request->path) != 0 ||
      !g_variant_is_of_type (parameters, G_VARIANT_TYPE ("(ua{sv})")))
    return;

  g_variant_get_child (parameters, 0, "u", &response);
  request->is_granted = response == 0;
  request->is_over = TRUE;
}

static gboolean
give_up_cb (gpointer user_data)
{
  ((Request *) user_data)->is_over = TRUE;

  return G_SOURCE_REMOVE;
}

static void
request_close (gpointer data)
{
  Request *request = data;

  if (request->path != NULL)
    g_dbus_connection_call (request->bus, PORTAL, request->path, PORTAL_REQUEST, "Close", NULL,
                            NULL, G_DBUS_CALL_FLAGS_NONE, TIMEOUT_MS, NULL, NULL, NULL);
  g_object_unref (request->bus);
  g_free (request->path);
  g_free (request);
}

/* The reply only names the request. Whether the desktop has granted it comes as a signal. */
static void
make_request (Request *request)
{
  g_autoptr (GMainContext) context = g_main_context_new ();
  g_autoptr (GMainContextPusher) pusher = g_main_context_pusher_new (context);
  g_autoptr (GSource) timeout = g_timeout_source_new (TIMEOUT_MS);
  guint subscription = g_dbus_connection_signal_subscribe (
      request->bus, PORTAL, PORTAL_REQUEST, "Response", NULL, NULL, G_DBUS_SIGNAL_FLAGS_NONE,
      response_cb, request, NULL);
  GVariant *arguments = g_variant_new_parsed (
      "('', %u, {'reason': <%s>})", INHIBIT_SUSPEND | INHIBIT_IDLE, _ ("Counting coughs"));
  g_autoptr (GVariant) reply = g_dbus_connection_call_sync (
      request->bus, PORTAL, PORTAL_PATH, "org.freedesktop.portal.Inhibit", "Inhibit", arguments,
      G_VARIANT_TYPE ("(o)"), G_DBUS_CALL_FLAGS_NONE, TIMEOUT_MS, NULL, NULL);

  if (reply != NULL)
    g_variant_get (reply, "(o)", &request->path);

  g_source_set_callback (timeout, give_up_cb, request, NULL);
  g_source_attach (timeout, context);
  while (reply != NULL && !request->is_over)
    g_main_context_iteration (context, TRUE);

  g_source_destroy (timeout);
  g_dbus_connection_signal_unsubscribe (request->bus, subscription);
  while (g_main_context_iteration (context, FALSE))
    continue;
}

static GObject *
ask_portal (void)
{
  GDBusConnection *bus = g_bus_get_sync (G_BUS_TYPE_SESSION, NULL, NULL);
  g_autoptr (GObject) promise = g_object_new (G_TYPE_OBJECT, NULL);
  Request *request;

  if (bus == NULL)
    return NULL;

  g_dbus_connection_set_exit_on_close (bus, FALSE);
  request = g_new0 (Request, 1);
  request->bus = bus;
  g_object_set_data_full (promise, "request", request, request_close);
  make_request (request);

  return request->is_granted ? g_steal_pointer (&promise) : NULL;
}

GObject *
aus_stay_awake (void)
{
  GObject *promise = ask_login_manager ();

  return promise != NULL ? promise : ask_portal ();
}
