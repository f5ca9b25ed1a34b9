/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/devices/sound-card.h"

#include <dlfcn.h>
#include <glib/gi18n.h>

#define BLOCK_SECONDS 0.01
/* How long the device can hold samples while the computer is busy. */
#define BUFFER_SECONDS 0.1

static GMutex portaudio_lock;

static void
ignore_message (void)
{
}

/* ALSA and JACK print a screenful about every device that PortAudio probes and does not find. */
static void
silence_probing (void)
{
  static const char *const setters[] = {
    "snd_lib_error_set_handler",
    "jack_set_error_function",
    "jack_set_info_function",
  };

  for (guint i = 0; i < G_N_ELEMENTS (setters); i++)
    {
      void (*set_handler) (GCallback) = dlsym (RTLD_DEFAULT, setters[i]);

      if (set_handler != NULL)
        set_handler (ignore_message);
    }
}

static gboolean
initialise (GError **error)
{
  PaError status;

  silence_probing ();
  status = Pa_Initialize ();
  if (status != paNoError)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("The sound system cannot be started: %s"),
                 Pa_GetErrorText (status));

  return status == paNoError;
}

GPtrArray *
aus_sound_card_list_inputs (GError **error)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&portaudio_lock);
  GPtrArray *devices;

  if (!initialise (error))
    return NULL;

  devices = aus_devices_new ();
  for (PaDeviceIndex i = 0; i < Pa_GetDeviceCount (); i++)
    {
      const PaDeviceInfo *info = Pa_GetDeviceInfo (i);
      AusDevice *device;

      if (info->maxInputChannels < 1)
        continue;

      device = aus_devices_add (devices, info->name, NULL);
      device->rate_hz = info->defaultSampleRate;
      device->n_channels = (guint) info->maxInputChannels;
      device->is_default = i == Pa_GetDefaultInputDevice ();
    }

  Pa_Terminate ();

  return devices;
}

static PaDeviceIndex
find_device (AusStreamDirection direction, const char *name, GError **error)
{
  gboolean input = direction == AUS_STREAM_INPUT;
  PaDeviceIndex index = input ? Pa_GetDefaultInputDevice () : Pa_GetDefaultOutputDevice ();

  if (name == NULL)
    {
      if (index == paNoDevice)
        g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                             input ? _ ("No microphone was found")
                                   : _ ("No speaker or headphones were found"));
      return index;
    }

  for (index = 0; index < Pa_GetDeviceCount (); index++)
    {
      const PaDeviceInfo *info = Pa_GetDeviceInfo (index);
      g_autofree char *candidate = g_utf8_make_valid (info->name, -1);

      if (g_str_equal (candidate, name) &&
          (input ? info->maxInputChannels : info->maxOutputChannels) > 0)
        return index;
    }

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
               _ ("The sound device “%s” is not connected, or another program is using it"), name);

  return paNoDevice;
}

static gboolean
check (AusStream *self, PaError status, GError **error)
{
  if (status != paNoError)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED,
                 _ ("The sound device “%s” cannot be opened: %s"), self->device_name,
                 status == paUnanticipatedHostError ? Pa_GetLastHostErrorInfo ()->errorText
                                                    : Pa_GetErrorText (status));

  return status == paNoError;
}

AusStream *
aus_stream_open (AusStreamDirection direction, const char *device_name, PaStreamCallback *callback,
                 gpointer user_data, GError **error)
{
  /* Declared first, so that it is closed after the lock is given up. */
  g_autoptr (AusStream) self = NULL;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&portaudio_lock);
  PaStreamParameters parameters = { .sampleFormat = paFloat32, .suggestedLatency = BUFFER_SECONDS };
  gboolean input = direction == AUS_STREAM_INPUT;
  const PaDeviceInfo *info;
  PaStream *stream;

  if (!initialise (error))
    return NULL;

  self = g_new0 (AusStream, 1);
  parameters.device = find_device (direction, device_name, error);
  if (parameters.device == paNoDevice)
    return NULL;

  info = Pa_GetDeviceInfo (parameters.device);
  parameters.channelCount = MIN (input ? info->maxInputChannels : info->maxOutputChannels, 2);
  self->device_name = g_utf8_make_valid (info->name, -1);
  self->rate_hz = info->defaultSampleRate;
  self->n_channels = (guint) parameters.channelCount;

  if (!check (self,
              Pa_OpenStream (&stream, input ? &parameters : NULL, input ? NULL : &parameters,
                             self->rate_hz, (gulong) (BLOCK_SECONDS * self->rate_hz), paDitherOff,
                             callback, user_data),
              error))
    return NULL;

  self->stream = stream;

  return g_steal_pointer (&self);
}

gboolean
aus_stream_start (AusStream *self, GError **error)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&portaudio_lock);

  return check (self, Pa_StartStream (self->stream), error);
}

void
aus_stream_abort (AusStream *self)
{
  Pa_AbortStream (self->stream);
}

void
aus_stream_close (AusStream *self)
{
  /* This waits for the device, so it must not hold up other streams, such as an alarm's. */
  if (self->stream != NULL)
    Pa_StopStream (self->stream);

  g_mutex_lock (&portaudio_lock);
  if (self->stream != NULL)
    Pa_CloseStream (self->stream);
  Pa_Terminate ();
  g_mutex_unlock (&portaudio_lock);

  g_free (self->device_name);
  g_free (self);
}
