/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "fuzz.h"

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  /* Anything else would go to the other readers. */
  if (size > 0 && (data[0] == '0' || data[0] == 0xff))
    fuzz_read_sound_file (data, size);

  return 0;
}
