/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "fuzz.h"

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  /* In either byte order, the revision has a zero at one end. */
  if (size > 6 && (data[2] == 0 || data[5] == 0) && data[0] == 0)
    fuzz_read_sound_file (data, size);

  return 0;
}
