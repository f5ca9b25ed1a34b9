/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Output channels come in multiples of this, the width of the widest vectors. */
#define AUS_KERNEL_LANES 16

/* The sums of products of one convolution. */
typedef struct
{
  gsize n_taps;
  gsize tap_step; /* From one tap's inputs to the next's, in floats. */
  gsize depth;    /* The inputs of one tap, which lie side by side. */
  gsize n_channels;
  const float *weights; /* By tap, input and channel. */
  const float *biases;
} AusConvolution;

/* Fills n_rows rows of channels, each from the inputs that start at its pointer. A row's result
 * does not depend on the rows that it is computed with. */
typedef void AusKernel (const AusConvolution *convolution, const float *const *inputs,
                        float *outputs, gsize n_rows);

/* kernel.c is compiled once for each instruction set. */
AusKernel aus_kernel_plain;
AusKernel aus_kernel_avx2;
AusKernel aus_kernel_avx512;
