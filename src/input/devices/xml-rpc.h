/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

/* The messages of XML-RPC. Values are GVariants: "i", "d", "b", "s", "av" for an array and "a{sv}"
 * for a struct. */

/* The arguments are a tuple. */
GBytes *aus_xml_rpc_write_call (const char *method, GVariant *arguments);

/* Returns the reply's value. A fault is G_IO_ERROR_FAILED with the server's text, and a reply that
 * cannot be read is G_IO_ERROR_INVALID_DATA. */
GVariant *aus_xml_rpc_read_reply (const char *text, gsize length, GError **error);
