/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "fuzz.h"
#include "input/formats/acq-header.h"

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  AusBytes *bytes = aus_bytes_open (fuzz_write_file (data, size), NULL);
  AusAcqHeader header = { 0 };

  if (aus_acq_header_read (&header, bytes, NULL))
    fuzz_read_sound_file (data, size);

  aus_acq_header_clear (&header);
  aus_bytes_close (bytes);

  return 0;
}
