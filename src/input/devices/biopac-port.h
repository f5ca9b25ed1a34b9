/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* Where AcqKnowledge connects to deliver its samples. */

/* Listens on the one address of this computer that reaches the peer, and sets the port. */
GSocket *aus_biopac_port_open (GInetSocketAddress *peer, int *port, GError **error);

/* Waits so long for the peer to connect, and turns every other host away. Returns a socket that
 * does not block, or NULL. */
GSocket *aus_biopac_port_accept (GSocket *listener, GInetSocketAddress *peer, gint64 timeout_us);
