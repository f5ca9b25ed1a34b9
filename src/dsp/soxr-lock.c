/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "dsp/soxr-lock.h"

static GRWLock tables_lock;

soxr_t
aus_soxr_create (double input_hz, double output_hz, const soxr_quality_spec_t *quality,
                 const soxr_runtime_spec_t *runtime)
{
  g_autoptr (GRWLockWriterLocker) locker = g_rw_lock_writer_locker_new (&tables_lock);
  soxr_error_t error = NULL;
  soxr_t soxr = soxr_create (input_hz, output_hz, 1, &error, NULL, quality, runtime);

  if (error != NULL)
    g_error ("Cannot resample from %g to %g Hz: %s", input_hz, output_hz, error);

  return soxr;
}

void
aus_soxr_process (soxr_t soxr, const float *input, size_t n_input, size_t *n_used, float *output,
                  size_t max_output, size_t *n_made)
{
  g_autoptr (GRWLockReaderLocker) locker = g_rw_lock_reader_locker_new (&tables_lock);

  soxr_process (soxr, input, n_input, n_used, output, max_output, n_made);
}
