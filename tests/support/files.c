/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/files.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

#include "input/file-source.h"

#define VOLTS_PER_STEP 1e-4
#define REST_VOLTS 2.5

const AusFileInfo *
test_measure (const char *path, double rate_hz)
{
  g_autoptr (GError) error = NULL;
  AusSoundFile *file = aus_sound_file_open (path, &(AusInputOptions){ .rate_hz = rate_hz }, &error);

  g_assert_no_error (error);
  aus_sound_file_measure (file, &error);
  g_assert_no_error (error);
  g_test_queue_destroy ((GDestroyNotify) aus_sound_file_close, file);

  return aus_sound_file_get_info (file);
}

GArray *
test_read_source (const char *path, const char *channel, double rate_hz, char **warning,
                  GError **error)
{
  g_autoptr (AusSource) source = aus_file_source_new (path, &(AusInputOptions){ channel, rate_hz });
  g_autoptr (GArray) sound = g_array_new (FALSE, FALSE, sizeof (float));
  float block[1000];
  gssize n_read;

  if (!aus_source_open (source, error))
    return NULL;

  while ((n_read = aus_source_read (source, block, G_N_ELEMENTS (block), error)) > 0)
    g_array_append_vals (sound, block, (guint) n_read);
  if (warning != NULL)
    *warning = g_strdup (aus_source_get_info (source)->warning);

  return n_read == 0 ? g_steal_pointer (&sound) : NULL;
}

void
test_assert_refused (const char *path, const char *channel, double rate_hz, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) sound = test_read_source (path, channel, rate_hz, NULL, &error);

  if (sound != NULL)
    g_error ("%s was read, and not refused with “%s”", path, text);
  assert_contains (error->message, text);
}

void
test_assert_close (GArray *a, GArray *b, double tolerance)
{
  g_assert_nonnull (a);
  g_assert_cmpuint (a->len, ==, b->len);
  for (guint i = 0; i < a->len; i++)
    g_assert_cmpfloat (fabsf (SAMPLES (a)[i] - SAMPLES (b)[i]), <=, tolerance);
}

void
test_damage_library (guint page)
{
  g_autoptr (GByteArray) bytes = test_load_bytes (test_path ("library.sqlite"));

  memset (bytes->data + 4096L * page, 0x5a, 4096);
  test_write_bytes ("library.sqlite", bytes->data, bytes->len);
}

GByteArray *
test_load_bytes (const char *path)
{
  char *data;
  gsize size;

  g_assert_true (g_file_get_contents (path, &data, &size, NULL));

  return g_byte_array_new_take ((guint8 *) data, size);
}

const char *
test_write_text (const char *name, const char *text)
{
  return test_write_bytes (name, text, strlen (text));
}

static void
put (GByteArray *bytes, gsize offset, guint64 value, gsize size, gboolean big_endian)
{
  for (gsize i = 0; i < size; i++)
    bytes->data[offset + i] = (guint8) (value >> 8 * (big_endian ? size - 1 - i : i));
}

static guint64
bits_of (double value)
{
  guint64 bits;

  memcpy (&bits, &value, sizeof bits);

  return bits;
}

/* Returns where the new zeros start. */
static gsize
grow (GByteArray *bytes, guint size)
{
  gsize start = bytes->len;

  g_byte_array_set_size (bytes, bytes->len + size);
  memset (bytes->data + start, 0, size);

  return start;
}

static void
add_sample (GByteArray *bytes, const TestAcqChannel *channel, guint index, gboolean big_endian)
{
  double volts = SAMPLES (channel->volts)[index];
  guint size = channel->doubles ? 8 : 2;

  put (bytes, grow (bytes, size),
       channel->doubles ? bits_of (volts)
                        : (guint64) lround ((volts - REST_VOLTS) / VOLTS_PER_STEP),
       size, big_endian);
}

static void
add_headers (GByteArray *bytes, TestAcqForm form, const TestAcqChannel *channels, guint n_channels)
{
  gboolean big = form.big_endian;
  gboolean modern = form.revision >= 61;
  guint graph_size = form.revision >= 124 ? 2400 : modern ? 1564 : form.revision >= 41 ? 1944 : 322;
  guint channel_size = modern ? 160 : form.revision >= 38 ? 254 : 132;

  grow (bytes, graph_size);
  put (bytes, 2, form.revision, 4, big);
  put (bytes, 6, graph_size, 4, big);
  put (bytes, 10, n_channels, 2, big);
  put (bytes, 16, bits_of (1000 / form.rate_hz), 8, big);
  if (form.compressed)
    put (bytes, modern ? 972 : 1936, 1, 4, big);
  for (guint i = 0; i < form.n_paddings; i++)
    put (bytes, grow (bytes, 40), 40, 4, big);

  for (const TestAcqChannel *channel = channels; channel < channels + n_channels; channel++)
    {
      gsize start = grow (bytes, channel_size);

      put (bytes, start, channel_size, 4, big);
      memcpy (bytes->data + start + 6, channel->name, MIN (strlen (channel->name), 40));
      memcpy (bytes->data + start + 68, "Volts", 6);
      put (bytes, start + 88, channel->volts->len, 4, big);
      put (bytes, start + 92, bits_of (VOLTS_PER_STEP), 8, big);
      put (bytes, start + 100, bits_of (REST_VOLTS), 8, big);
      if (form.revision >= 38)
        put (bytes, start + (modern ? 152 : 250), channel->divider, 2, big);
    }

  put (bytes, grow (bytes, 8 + form.n_surplus_bytes), 8, modern ? 4 : 2, big);
  for (guint i = 0; i < n_channels; i++)
    {
      put (bytes, grow (bytes, 2), channels[i].doubles ? 8 : 2, 2, big);
      put (bytes, grow (bytes, 2), channels[i].doubles ? 1 : 2, 2, big);
    }
}

static void
add_stream (GByteArray *bytes, const TestAcqChannel *channel, gboolean big_endian)
{
  g_autoptr (GByteArray) plain = g_byte_array_new ();
  uLongf size = compressBound (8 * channel->volts->len);
  g_autofree guint8 *packed = g_malloc (size);
  gsize start = grow (bytes, 60);

  for (guint i = 0; i < channel->volts->len; i++)
    add_sample (plain, channel, i, FALSE);
  g_assert_cmpint (compress (packed, &size, plain->data, plain->len), ==, Z_OK);

  put (bytes, start + 44, strlen (channel->name), 4, big_endian);
  put (bytes, start + 52, plain->len, 4, big_endian);
  put (bytes, start + 56, size, 4, big_endian);
  g_byte_array_append (bytes, (const guint8 *) channel->name, (guint) strlen (channel->name));
  g_byte_array_append (bytes, packed, (guint) size);
}

GByteArray *
test_make_acq (TestAcqForm form, const TestAcqChannel *channels, guint n_channels)
{
  static const guint8 journal[] = "\xff\xff\xff\xf0 no journal has this length";
  GByteArray *bytes = g_byte_array_new ();
  guint n_ticks = 0;

  add_headers (bytes, form, channels, n_channels);

  for (guint i = 0; i < n_channels && !form.compressed; i++)
    n_ticks = MAX (n_ticks, channels[i].volts->len * channels[i].divider);
  for (guint tick = 0; tick < n_ticks; tick++)
    for (const TestAcqChannel *channel = channels; channel < channels + n_channels; channel++)
      if (tick % channel->divider == 0 && tick / channel->divider < channel->volts->len)
        add_sample (bytes, channel, tick / channel->divider, form.big_endian);

  g_byte_array_append (bytes, journal, sizeof journal);
  for (guint i = 0; i < n_channels && form.compressed; i++)
    add_stream (bytes, &channels[i], form.big_endian);

  return bytes;
}
