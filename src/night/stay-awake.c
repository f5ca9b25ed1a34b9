/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "night/stay-awake.h"

#include <gio/gunixfdlist.h>
#include <glib/gi18n.h>

#define TIMEOUT_MS 2000

/* The promise lasts as long as the descriptor that comes with the reply. */
GObject *
aus_stay_awake (void)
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
