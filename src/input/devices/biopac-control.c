/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/devices/biopac-control.h"

#include <glib/gi18n.h>
#include <libsoup/soup.h>
#include <math.h>

#include "input/devices/sandbox.h"
#include "input/devices/xml-rpc.h"
#include "input/limits.h"
#include "input/options.h"

#define CONTROL_PORT 15010
#define TIMEOUT_SECONDS 5
#define MAX_REPLY_BYTES 65536

struct _AusBiopac
{
  char *address;
  GUri *uri;
  GInetSocketAddress *peer;
  GVariant *analog; /* The indices of the channels last listed. */
};

AusBiopac *
aus_biopac_new (const char *address, GError **error)
{
  g_autoptr (GSocketConnectable) parsed =
      g_regex_match_simple ("^[-\\w.:%\\[\\]]+$", address, G_REGEX_RAW, 0)
          ? g_network_address_parse (address, CONTROL_PORT, NULL)
          : NULL;
  GNetworkAddress *host = (GNetworkAddress *) parsed;
  AusBiopac *self;

  if (host == NULL || *g_network_address_get_hostname (host) == '\0' ||
      g_network_address_get_port (host) == 0)
    {
      g_autofree char *shown = g_utf8_make_valid (address, -1);

      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_ARGUMENT,
                   _ ("“%s” is not a computer’s name or address, with or without a port"), shown);
      return NULL;
    }

  self = g_new0 (AusBiopac, 1);
  self->address = g_strdup (address);
  self->uri = g_uri_build (SOUP_HTTP_URI_FLAGS, "http", NULL, g_network_address_get_hostname (host),
                           g_network_address_get_port (host), "/RPC2", NULL, NULL);

  return self;
}

void
aus_biopac_free (AusBiopac *self)
{
  g_clear_pointer (&self->analog, g_variant_unref);
  g_clear_object (&self->peer);
  g_uri_unref (self->uri);
  g_free (self->address);
  g_free (self);
}

static void
note_peer_cb (SoupMessage *message, AusBiopac *self)
{
  g_set_object (&self->peer, G_INET_SOCKET_ADDRESS (soup_message_get_remote_address (message)));
}

/* Only the host that the user named is ever called: there is no proxy, and no redirect is
 * followed. Each call has a connection of its own, since libsoup would repeat a request that
 * failed on an old one, and a toggle must never be repeated. */
static GVariant *
post (AusBiopac *self, GBytes *call, GError **error)
{
  g_autoptr (SoupSession) session =
      soup_session_new_with_options ("timeout", TIMEOUT_SECONDS, "proxy-resolver", NULL, NULL);
  g_autoptr (SoupMessage) message = soup_message_new_from_uri (SOUP_METHOD_POST, self->uri);
  g_autofree char *reply = g_malloc (MAX_REPLY_BYTES);
  g_autoptr (GInputStream) stream = NULL;
  gsize length;

  soup_message_add_flags (message, SOUP_MESSAGE_NO_REDIRECT);
  soup_message_set_request_body_from_bytes (message, "text/xml", call);
  g_signal_connect (message, "got-headers", G_CALLBACK (note_peer_cb), self);

  stream = soup_session_send (session, message, NULL, error);
  if (stream == NULL ||
      !g_input_stream_read_all (stream, reply, MAX_REPLY_BYTES, &length, NULL, error))
    return NULL;

  return aus_xml_rpc_read_reply (reply, length, error);
}

static void
explain (AusBiopac *self, const char *method, const GError *cause, GError **error)
{
  if (!aus_sandbox_check (AUS_SANDBOX_INFO, AUS_PERMISSION_NETWORK, error))
    return;

  if (self->peer != NULL && g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_FAILED))
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("AcqKnowledge refused %s: %s"), method,
                 cause->message);
  else if (g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_INVALID_DATA))
    aus_input_refuse (error, _ ("The program at %s does not answer %s as AcqKnowledge does"),
                      self->address, method);
  else if (self->peer != NULL && g_error_matches (cause, G_IO_ERROR, G_IO_ERROR_TIMED_OUT))
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT,
                 _ ("AcqKnowledge did not answer %s in time. It may be waiting at a dialog, so "
                    "look at its screen"),
                 method);
  else
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_HOST_UNREACHABLE,
                 _ ("AcqKnowledge cannot be reached at %s (%s). It must be running, with Network "
                    "Data Transfer switched on"),
                 self->address, cause->message);
}

/* Takes over floating arguments. The reply must be of the type, unless that is NULL. */
static GVariant *
call (AusBiopac *self, const char *method, GVariant *floating, const char *type, GError **error)
{
  g_autoptr (GVariant) arguments = g_variant_ref_sink (floating);
  g_autofree char *name = g_strconcat ("acq.", method, NULL);
  g_autoptr (GBytes) request = aus_xml_rpc_write_call (name, arguments);
  g_autoptr (GError) cause = NULL;
  g_autoptr (GVariant) reply = post (self, request, &cause);

  if (reply != NULL && (type == NULL || g_variant_is_of_type (reply, G_VARIANT_TYPE (type))))
    return g_steal_pointer (&reply);

  if (cause == NULL)
    aus_input_refuse (&cause, "%s", type);
  explain (self, method, cause, error);

  return NULL;
}

static double
get_number (GVariant *value)
{
  switch (g_variant_classify (value))
    {
    case G_VARIANT_CLASS_DOUBLE:
      return g_variant_get_double (value);
    case G_VARIANT_CLASS_INT32:
      return g_variant_get_int32 (value);
    case G_VARIANT_CLASS_BOOLEAN:
      return g_variant_get_boolean (value);
    default:
      return NAN;
    }
}

/* Returns -1 on an error. */
static double
call_for_number (AusBiopac *self, const char *method, GVariant *arguments, double least,
                 GError **error)
{
  g_autoptr (GVariant) reply = call (self, method, arguments, NULL, error);
  double number = reply != NULL ? get_number (reply) : -1;

  if (reply == NULL || (number >= least && isfinite (number)))
    return number;

  aus_input_refuse (error, _ ("The program at %s does not answer %s as AcqKnowledge does"),
                    self->address, method);

  return -1;
}

gboolean
aus_biopac_set (AusBiopac *self, GError **error, const char *method, const char *format, ...)
{
  g_autoptr (GVariant) reply = NULL;
  va_list values;

  va_start (values, format);
  reply = call (self, method, g_variant_new_va (format, NULL, &values), NULL, error);
  va_end (values);

  if (reply == NULL)
    return FALSE;

  if (!(fabs (get_number (reply)) > 0))
    return TRUE;

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED,
               _ ("AcqKnowledge refused %s with the code %g. Look at its screen, and check that a "
                  "graph is open and its hardware is connected"),
               method, get_number (reply));

  return FALSE;
}

int
aus_biopac_is_acquiring (AusBiopac *self, GError **error)
{
  double state = call_for_number (self, "getAcquisitionInProgress", g_variant_new ("()"), 0, error);

  return state < 0 ? -1 : state > 0;
}

static GVariant *
list_enabled (AusBiopac *self, const char *type, GError **error)
{
  g_autoptr (GVariant) indices =
      call (self, "getEnabledChannels", g_variant_new ("(s)", type), "av", error);

  if (indices == NULL || g_variant_n_children (indices) <= AUS_MAX_CHANNELS)
    return g_steal_pointer (&indices);

  aus_input_refuse (error, _ ("AcqKnowledge lists more than the limit of %d channels"),
                    AUS_MAX_CHANNELS);

  return NULL;
}

/* Returns a floating struct that names the channel at a place in a list of indices. */
static GVariant *
name_channel (const char *type, GVariant *indices, gsize place)
{
  g_autoptr (GVariant) index = NULL;

  g_variant_get_child (indices, place, "v", &index);

  return g_variant_new_parsed (
      "{'type': <%s>, 'index': <%i>}", type,
      g_variant_is_of_type (index, G_VARIANT_TYPE_INT32) ? g_variant_get_int32 (index) : -1);
}

/* An older server lacks some methods and types, and answers with a fault. */
static gboolean
is_fault (const GError *error)
{
  return g_error_matches (error, G_IO_ERROR, G_IO_ERROR_FAILED);
}

static gboolean
add_channel (AusBiopac *self, GPtrArray *channels, double base_hz, GError **error)
{
  g_autoptr (GVariant) channel =
      g_variant_ref_sink (name_channel ("analog", self->analog, channels->len));
  g_autoptr (GVariant) arguments = g_variant_ref_sink (g_variant_new ("(@a{sv})", channel));
  g_autoptr (GError) failure = NULL;
  g_autoptr (GVariant) label = call (self, "getChannelLabel", arguments, "s", &failure);
  g_autofree char *name = NULL;
  double divider;
  int index = 0;

  if (label == NULL && !is_fault (failure))
    {
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }

  divider = call_for_number (self, "getDownsamplingDivider", arguments, 1, error);
  if (divider < 0)
    return FALSE;

  /* As AcqKnowledge's own screen numbers them. */
  g_variant_lookup (channel, "index", "i", &index);
  name = label != NULL ? g_variant_dup_string (label, NULL)
                       : g_strdup_printf ("CH%" G_GINT64_FORMAT, (gint64) index + 1);
  aus_channels_add (channels, name, NULL, base_hz / divider);

  return TRUE;
}

GPtrArray *
aus_biopac_list_channels (AusBiopac *self, GError **error)
{
  g_autoptr (GPtrArray) channels = aus_channels_new ();
  double base_hz = call_for_number (self, "getSamplingRate", g_variant_new ("()"), 1e-9, error);

  g_clear_pointer (&self->analog, g_variant_unref);
  if (base_hz < 0 || (self->analog = list_enabled (self, "analog", error)) == NULL)
    return NULL;

  while (channels->len < g_variant_n_children (self->analog))
    if (!add_channel (self, channels, base_hz, error))
      return NULL;

  if (channels->len > 0)
    return g_steal_pointer (&channels);

  aus_input_refuse (error, _ ("No analog channel is switched on in AcqKnowledge"));

  return NULL;
}

static gboolean
deliver_only (AusBiopac *self, const char *type, GVariant *indices, gsize wanted, GError **error)
{
  for (gsize i = 0; i < g_variant_n_children (indices); i++)
    if (!aus_biopac_set (self, error, "changeDataDeliveryEnabled", "(@a{sv}b)",
                         name_channel (type, indices, i), i == wanted))
      return FALSE;

  return TRUE;
}

static gboolean
change_type (AusBiopac *self, guint channel, const char *type, GError **error)
{
  return aus_biopac_set (self, error, "changeDataType", "(@a{sv}@a{sv})",
                         name_channel ("analog", self->analog, channel),
                         g_variant_new_parsed ("{'type': <%s>, 'endian': <'little'>}", type));
}

/* What it delivered would be mixed into the sound. */
static gboolean
switch_off_face_reader (AusBiopac *self, GError **error)
{
  g_autoptr (GError) failure = NULL;
  g_autoptr (GVariant) indices = list_enabled (self, "FaceReader", &failure);

  if (indices != NULL)
    return deliver_only (self, "FaceReader", indices, G_MAXSIZE, error);
  if (is_fault (failure))
    return TRUE;

  g_propagate_error (error, g_steal_pointer (&failure));

  return FALSE;
}

gsize
aus_biopac_deliver (AusBiopac *self, guint channel, GError **error)
{
  static const char *const other_types[] = { "digital", "calc" };

  if (!deliver_only (self, "analog", self->analog, channel, error))
    return 0;

  for (guint i = 0; i < G_N_ELEMENTS (other_types); i++)
    {
      g_autoptr (GVariant) indices = list_enabled (self, other_types[i], error);

      if (indices == NULL || !deliver_only (self, other_types[i], indices, G_MAXSIZE, error))
        return 0;
    }

  if (!switch_off_face_reader (self, error))
    return 0;

  if (change_type (self, channel, "float", NULL))
    return sizeof (float);

  return change_type (self, channel, "double", error) ? sizeof (double) : 0;
}

GInetSocketAddress *
aus_biopac_get_peer (AusBiopac *self)
{
  return self->peer;
}
