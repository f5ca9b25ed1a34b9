/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/devices/biopac-port.h"

#include <glib/gi18n.h>

/* BIOPAC's usual port, which a firewall may have been opened for. Any other will do. */
#define USUAL_PORT 15020

/* Connecting a datagram socket sends nothing, and makes the system choose the route. */
static GInetSocketAddress *
find_own_address (GInetSocketAddress *peer, GError **error)
{
  g_autoptr (GSocket) probe = g_socket_new (g_socket_address_get_family (G_SOCKET_ADDRESS (peer)),
                                            G_SOCKET_TYPE_DATAGRAM, 0, error);

  return probe != NULL && g_socket_connect (probe, G_SOCKET_ADDRESS (peer), NULL, error)
             ? G_INET_SOCKET_ADDRESS (g_socket_get_local_address (probe, error))
             : NULL;
}

static GSocket *
listen_at (GInetSocketAddress *own, guint port, GError **error)
{
  g_autoptr (GSocketAddress) address =
      g_object_new (G_TYPE_INET_SOCKET_ADDRESS, "address", g_inet_socket_address_get_address (own),
                    "port", port, NULL);
  g_autoptr (GSocket) listener =
      g_socket_new (g_socket_address_get_family (address), G_SOCKET_TYPE_STREAM, 0, error);

  return listener != NULL && g_socket_bind (listener, address, TRUE, error) &&
                 g_socket_listen (listener, error)
             ? g_steal_pointer (&listener)
             : NULL;
}

GSocket *
aus_biopac_port_open (GInetSocketAddress *peer, int *port, GError **error)
{
  g_autoptr (GInetSocketAddress) own = find_own_address (peer, error);
  g_autoptr (GSocket) listener = own != NULL ? listen_at (own, USUAL_PORT, NULL) : NULL;
  g_autoptr (GSocketAddress) bound = NULL;

  if (own != NULL && listener == NULL)
    listener = listen_at (own, 0, error);
  if (listener != NULL)
    bound = g_socket_get_local_address (listener, error);

  if (bound == NULL)
    {
      g_prefix_error (error, _ ("No port can be opened for AcqKnowledge’s samples: "));
      return NULL;
    }

  *port = g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound));
  g_socket_set_blocking (listener, FALSE);

  return g_steal_pointer (&listener);
}

GSocket *
aus_biopac_port_accept (GSocket *listener, GInetSocketAddress *peer, gint64 timeout_us)
{
  gint64 limit_us = g_get_monotonic_time () + timeout_us;

  for (;;)
    {
      g_autoptr (GSocket) socket = g_socket_accept (listener, NULL, NULL);
      g_autoptr (GSocketAddress) caller =
          socket != NULL ? g_socket_get_remote_address (socket, NULL) : NULL;
      gint64 left_us = limit_us - g_get_monotonic_time ();

      if (caller != NULL &&
          g_inet_address_equal (g_inet_socket_address_get_address (G_INET_SOCKET_ADDRESS (caller)),
                                g_inet_socket_address_get_address (peer)))
        {
          g_socket_set_blocking (socket, FALSE);
          return g_steal_pointer (&socket);
        }

      if (socket == NULL && left_us <= 0)
        return NULL;
      g_socket_condition_timed_wait (listener, G_IO_IN, MAX (left_us, 0), NULL, NULL);
    }
}
