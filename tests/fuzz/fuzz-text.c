/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "fuzz.h"
#include "input/ratio-table.h"

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) subjects = aus_ratio_table_load (fuzz_write_file (data, size), &error);

  g_assert (subjects != NULL || g_utf8_validate (error->message, -1, NULL));
  fuzz_read_sound_file (data, size);

  return 0;
}
