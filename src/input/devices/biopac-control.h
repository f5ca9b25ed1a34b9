/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "input/channel.h"

/* Calls to AcqKnowledge's Network Data Transfer server. Each waits for the network. It belongs to
 * one thread at a time. */
typedef struct _AusBiopac AusBiopac;

/* The address is HOST or HOST:PORT. Nothing is sent yet. */
AusBiopac *aus_biopac_new (const char *address, GError **error);
void aus_biopac_free (AusBiopac *self);

/* Calls "acq.METHOD" with arguments as for g_variant_new(), such as "(s)". */
gboolean aus_biopac_set (AusBiopac *self, GError **error, const char *method, const char *format,
                         ...);
/* Returns 1 or 0, or -1 on an error. */
int aus_biopac_is_acquiring (AusBiopac *self, GError **error);

/* Returns the analog channels that are switched on, as AusChannels. It changes nothing there. */
GPtrArray *aus_biopac_list_channels (AusBiopac *self, GError **error);
/* Has one channel of that list delivered and no other, as little-endian reals. Returns the bytes
 * in one, or 0 on an error. */
gsize aus_biopac_deliver (AusBiopac *self, guint channel, GError **error);

/* Its address, once a call has been answered. */
GInetSocketAddress *aus_biopac_get_peer (AusBiopac *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusBiopac, aus_biopac_free)
