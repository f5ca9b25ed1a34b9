/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "dsp/framer.h"
#include "dsp/network.h"

/* Runs a network over a stream. Each layer keeps just the past that it needs, so nothing is
 * computed twice and memory does not grow. */
typedef struct _AusInference AusInference;

/* The kernels that this processor can run, fastest first, and then NULL. */
AusKernel *const *aus_inference_list_kernels (void);

/* The network must outlive it. The function is given each row of outputs. */
AusInference *aus_inference_new (const AusNetwork *network, AusKernel *kernel, AusFrameFunc func,
                                 gpointer user_data);
void aus_inference_free (AusInference *self);

void aus_inference_feed (AusInference *self, guint branch, const float *rows, gsize n_rows);
/* Gives every output that the inputs so far allow. */
void aus_inference_run (AusInference *self);
/* Gives the rest, with zeros for what would have come after. */
void aus_inference_finish (AusInference *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusInference, aus_inference_free)
