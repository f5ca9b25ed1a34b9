/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/devices/biopac-source.h"

#include <glib/gi18n.h>
#include <string.h>

#include "input/channel-choice.h"
#include "input/devices/biopac-control.h"
#include "input/devices/biopac-port.h"
#include "input/formats/bytes.h"

#define CONNECT_US (5 * G_TIME_SPAN_SECOND)
/* How long AcqKnowledge goes on delivering after a stop, before it closes the connection. */
#define DRAIN_SECONDS 2
/* Longer than that, so that a stall is never a stop. */
#define STALL_US (4 * G_TIME_SPAN_SECOND)
#define MAX_DRAINING_READS 1000

struct _AusBiopacSource
{
  AusSource parent_instance;

  char *address;
  char *wanted_channel;
  AusBiopac *control;
  GSocket *listener;
  GSocket *data;

  gsize sample_bytes;
  gsize n_waiting;
  guint8 waiting[32768];
};

G_DEFINE_FINAL_TYPE (AusBiopacSource, aus_biopac_source, AUS_TYPE_SOURCE)

/* AcqKnowledge does not say whose acquisition is running. Ours lasts as long as its connection,
 * and a later one would have connected again. */
static gboolean
is_still_ours (AusBiopacSource *self)
{
  g_autoptr (GSocket) later =
      aus_biopac_port_accept (self->listener, aus_biopac_get_peer (self->control), 0);
  g_autoptr (GError) error = NULL;

  /* The end of the connection lies behind whatever has not been read. */
  for (guint i = 0; error == NULL && i < MAX_DRAINING_READS; i++)
    if (g_socket_receive (self->data, (char *) self->waiting, sizeof self->waiting, NULL, &error) ==
        0)
      return FALSE;

  return later == NULL &&
         (error == NULL || g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK));
}

static void
stop_acquisition (AusBiopacSource *self)
{
  if (aus_biopac_is_acquiring (self->control, NULL) == 1)
    aus_biopac_set (self->control, NULL, "toggleAcquisition", "()");
}

static void
aus_biopac_source_close (AusSource *source)
{
  AusBiopacSource *self = AUS_BIOPAC_SOURCE (source);

  if (self->data != NULL && is_still_ours (self))
    stop_acquisition (self);

  g_clear_object (&self->data);
  g_clear_object (&self->listener);
  self->n_waiting = 0;
}

static gboolean
check_idle (AusBiopacSource *self, GError **error)
{
  int acquiring = aus_biopac_is_acquiring (self->control, error);

  if (acquiring == 1)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_BUSY,
                         _ ("AcqKnowledge is already acquiring, and Auscult leaves that alone. "
                            "Stop it there first"));

  return acquiring == 0;
}

static gboolean
start_acquisition (AusBiopacSource *self, guint channel, GError **error)
{
  AusBiopac *control = self->control;
  int port = 0;

  self->listener = aus_biopac_port_open (aus_biopac_get_peer (control), &port, error);
  if (self->listener == NULL ||
      !aus_biopac_set (control, error, "changeTransportType", "(s)", "tcp") ||
      /* Only with none does it send to its caller, and a saved graph may have set one. */
      !aus_biopac_set (control, error, "changeDataConnectionHostname", "(s)", "") ||
      !aus_biopac_set (control, error, "changeDataConnectionMethod", "(s)", "single") ||
      !aus_biopac_set (control, error, "changeSingleConnectionModePort", "(i)", port) ||
      !aus_biopac_set (control, error, "setDataConnectionTimeoutSec", "(i)", DRAIN_SECONDS))
    return FALSE;

  /* Someone may have started one in the meantime, and the toggle would stop it. */
  self->sample_bytes = aus_biopac_deliver (control, channel, error);
  if (self->sample_bytes == 0 || !check_idle (self, error) ||
      !aus_biopac_set (control, error, "toggleAcquisition", "()"))
    return FALSE;

  self->data = aus_biopac_port_accept (self->listener, aus_biopac_get_peer (control), CONNECT_US);
  if (self->data != NULL)
    return TRUE;

  stop_acquisition (self);
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT,
               _ ("AcqKnowledge started but sent no samples. This computer’s firewall must let it "
                  "connect to port %d"),
               port);

  return FALSE;
}

static gboolean
aus_biopac_source_open (AusSource *source, AusSourceInfo *info, GError **error)
{
  AusBiopacSource *self = AUS_BIOPAC_SOURCE (source);
  g_autoptr (GPtrArray) channels =
      check_idle (self, error) ? aus_biopac_list_channels (self->control, error) : NULL;
  int index = channels != NULL ? aus_channels_choose (channels, self->wanted_channel, error) : -1;
  const AusChannel *channel;

  if (index < 0 || !start_acquisition (self, (guint) index, error))
    {
      aus_biopac_source_close (source);
      return FALSE;
    }

  channel = channels->pdata[index];
  info->rate_hz = channel->rate_hz;
  info->origin.source = g_strconcat ("biopac:", self->address, NULL);
  info->origin.channel = g_strdup (channel->name);

  return TRUE;
}

static gboolean
receive (AusBiopacSource *self, GError **error)
{
  gssize n_read;

  if (!g_socket_condition_timed_wait (self->data, G_IO_IN, STALL_US, NULL, NULL))
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT,
                           _ ("AcqKnowledge has stopped sending samples"));
      return FALSE;
    }

  n_read = g_socket_receive (self->data, (char *) self->waiting + self->n_waiting,
                             sizeof self->waiting - self->n_waiting, NULL, NULL);
  if (n_read <= 0)
    {
      g_clear_object (&self->data);
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CONNECTION_CLOSED,
                           _ ("The connection from AcqKnowledge has closed. If it is still "
                              "acquiring, stop it there"));
      return FALSE;
    }

  self->n_waiting += (gsize) n_read;

  return TRUE;
}

static gssize
aus_biopac_source_read (AusSource *source, float *samples, gsize max_samples, GError **error)
{
  AusBiopacSource *self = AUS_BIOPAC_SOURCE (source);
  gsize size = self->sample_bytes;
  gsize n_samples;

  g_return_val_if_fail (self->data != NULL, -1);

  while (self->n_waiting < size)
    if (!receive (self, error))
      return -1;

  n_samples = MIN (self->n_waiting / size, max_samples);
  for (gsize i = 0; i < n_samples; i++)
    samples[i] = (float) aus_decode_real (self->waiting + i * size, size, FALSE);

  self->n_waiting -= n_samples * size;
  memmove (self->waiting, self->waiting + n_samples * size, self->n_waiting);

  return (gssize) n_samples;
}

static void
aus_biopac_source_finalize (GObject *object)
{
  AusBiopacSource *self = AUS_BIOPAC_SOURCE (object);

  aus_biopac_free (self->control);
  g_free (self->wanted_channel);
  g_free (self->address);

  G_OBJECT_CLASS (aus_biopac_source_parent_class)->finalize (object);
}

static void
aus_biopac_source_class_init (AusBiopacSourceClass *klass)
{
  AusSourceClass *source_class = AUS_SOURCE_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = aus_biopac_source_finalize;
  source_class->open = aus_biopac_source_open;
  source_class->read = aus_biopac_source_read;
  source_class->close = aus_biopac_source_close;
}

static void
aus_biopac_source_init (AusBiopacSource *self)
{
}

AusSource *
aus_biopac_source_new (const char *address, const char *channel, GError **error)
{
  AusBiopac *control = aus_biopac_new (address, error);
  AusBiopacSource *self;

  if (control == NULL)
    return NULL;

  self = g_object_new (AUS_TYPE_BIOPAC_SOURCE, NULL);
  self->control = control;
  self->address = g_strdup (address);
  self->wanted_channel = g_strdup (channel);

  return AUS_SOURCE (self);
}

GPtrArray *
aus_biopac_source_list_channels (AusBiopacSource *self, GError **error)
{
  g_return_val_if_fail (AUS_IS_BIOPAC_SOURCE (self), NULL);

  return aus_biopac_list_channels (self->control, error);
}
