/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "fuzz.h"

#include <math.h>
#include <sys/mman.h>
#include <unistd.h>

#include "input/formats/sound-file.h"

const char *
fuzz_write_file (const guint8 *data, size_t size)
{
  static char path[32];
  static int fd = -1;

  if (fd < 0)
    fd = memfd_create ("input", 0);
  if (ftruncate (fd, 0) != 0 || pwrite (fd, data, size, 0) != (gssize) size)
    g_error ("Cannot write the input");
  g_snprintf (path, sizeof path, "/proc/self/fd/%d", fd);

  return path;
}

void
fuzz_read_sound_file (const guint8 *data, size_t size)
{
  AusInputOptions options = { .rate_hz = size % 2 == 0 ? 4000 : 0 };
  g_autoptr (GError) error = NULL;
  g_autoptr (AusSoundFile) file =
      aus_sound_file_open (fuzz_write_file (data, size), &options, &error);
  const AusChannel *channel;
  const double *samples;
  gint64 n_total = 0;
  gssize n_read;
  guint last;

  if (file == NULL || !aus_sound_file_measure (file, &error))
    {
      g_assert (g_utf8_validate (error->message, -1, NULL));
      return;
    }

  last = aus_sound_file_get_info (file)->channels->len - 1;
  channel = aus_sound_file_get_info (file)->channels->pdata[last];
  g_assert (g_utf8_validate (channel->name, -1, NULL) &&
            g_utf8_validate (channel->units, -1, NULL));
  g_assert (isfinite (channel->mean) && channel->min <= channel->max && channel->rate_hz > 0);
  aus_sound_file_choose_channel (file, NULL, NULL);

  /* One channel alone reads as it did among the others. */
  while ((n_read = aus_sound_file_read (file, last, &samples, NULL)) > 0)
    for (gssize i = 0; i < n_read; i++, n_total++)
      g_assert (samples[i] >= channel->min && samples[i] <= channel->max);
  g_assert (n_total == channel->n_samples);
}
