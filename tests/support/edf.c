/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "support/edf.h"

#include <math.h>
#include <stdio.h>

#define BELT_HZ 10
#define ANNOTATION_SAMPLES 16

static void
write_field (FILE *file, int width, const char *belt, const char *annotations, const char *sound)
{
  g_assert_cmpint (fprintf (file, "%-*s%-*s%-*s", width, belt, width, annotations, width, sound),
                   ==, 3 * width);
}

static void
write_header (FILE *file, const TestEdf *form)
{
  const char *low = form->has_24_bits ? "-8388607" : "-32767";
  g_autofree char *variant = g_strdup_printf ("%cDF+%c", form->has_24_bits ? 'B' : 'E',
                                              form->paused_seconds > 0 ? 'D' : 'C');
  g_autofree char *n_belt = g_strdup_printf ("%.0f", BELT_HZ * form->record_seconds);
  g_autofree char *n_sound = g_strdup_printf ("%.0f", form->rate_hz * form->record_seconds);

  g_assert_cmpint (fprintf (file, "%-8s%-80s%-80s02.03.2422.15.30%-8d%-44s%-8d%-8g%-4d",
                            form->has_24_bits ? "\377BIOSEMI" : "0", "X X X X",
                            "Startdate 02-MAR-2024 X X X", 1024, variant,
                            form->is_unfinished ? -1 : (int) form->n_records, form->record_seconds,
                            3),
                   ==, 256);
  write_field (file, 16, "Thorax", form->has_24_bits ? "BDF Annotations" : "EDF Annotations",
               "Mic");
  write_field (file, 80, "", "", "");
  write_field (file, 8, "mV", "", "\xb5V");
  write_field (file, 8, "0", "-1", "-1");
  write_field (file, 8, "10", "1", "1");
  write_field (file, 8, low, low, low);
  write_field (file, 8, low + 1, low + 1, low + 1);
  write_field (file, 80, "", "", "");
  write_field (file, 8, n_belt, G_STRINGIFY (ANNOTATION_SAMPLES), n_sound);
  write_field (file, 32, "", "", "");
}

static void
add_sample (GByteArray *record, const TestEdf *form, double value)
{
  gint32 steps = GINT32_TO_LE ((gint32) lround (value * (form->has_24_bits ? 8388607 : 32767)));

  g_byte_array_append (record, (const guint8 *) &steps, form->has_24_bits ? 3 : 2);
}

const char *
test_write_edf (const char *name, TestEdf form)
{
  FILE *file = fopen (test_path (name), "wb");
  guint n_sound = (guint) lround (form.rate_hz * form.record_seconds);
  guint64 position = 0;

  write_header (file, &form);
  for (guint i = 0; i < form.n_records; i++)
    {
      g_autoptr (GByteArray) record = g_byte_array_new ();
      double onset = i * form.record_seconds + (i + 1 == form.n_records ? form.paused_seconds : 0);
      char annotation[3 * ANNOTATION_SAMPLES] = { 0 };

      for (guint j = 0; j < BELT_HZ * form.record_seconds; j++)
        add_sample (record, &form, 0);
      g_snprintf (annotation, sizeof annotation, "+%g\x14\x14", onset);
      g_byte_array_append (record, (const guint8 *) annotation,
                           (form.has_24_bits ? 3 : 2) * ANNOTATION_SAMPLES);
      for (guint j = 0; j < n_sound; j++)
        add_sample (record, &form, SAMPLES (form.sound)[position++ % form.sound->len]);
      g_assert_cmpuint (fwrite (record->data, 1, record->len, file), ==, record->len);
    }
  g_assert_cmpint (fclose (file), ==, 0);

  return test_path (name);
}
