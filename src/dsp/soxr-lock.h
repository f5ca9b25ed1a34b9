/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>
#include <soxr.h>

/* soxr keeps tables that all resamplers share, and grows them without a lock when one is created.
 * These two stand in for its own functions, so that no table moves while another thread reads it.
 */

/* For one channel of floats. The runtime may be NULL. */
soxr_t aus_soxr_create (double input_hz, double output_hz, const soxr_quality_spec_t *quality,
                        const soxr_runtime_spec_t *runtime);
void aus_soxr_process (soxr_t soxr, const float *input, size_t n_input, size_t *n_used,
                       float *output, size_t max_output, size_t *n_made);
