/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "dsp/kernel.h"

/* The weights of a convolutional network: two branches, and a trunk that takes both their outputs.
 *
 * The file is little-endian: 16 bytes of signature, and then the three stacks. Each is a count and
 * that many layers. A layer is the eight 32-bit numbers that AusLayer starts with and, unless it
 * pools, its weights by tap, band, input and output channel, and its biases, as floats. */

#define AUS_N_BRANCHES 2
#define AUS_TRUNK AUS_N_BRANCHES
#define AUS_N_STACKS (AUS_N_BRANCHES + 1)

typedef enum
{
  AUS_LAYER_LINEAR,
  AUS_LAYER_RELU,
  AUS_LAYER_RESIDUAL, /* Adds its input to the rectified output. */
  AUS_LAYER_MAX_POOL,
} AusLayerKind;

/* One moment of a stream: the channels of each band, side by side. */
typedef struct
{
  guint n_bands;
  guint n_channels;
} AusShape;

/* Output t is made from inputs t * stride - past + k * dilation, for k below n_taps. */
typedef struct
{
  guint32 kind;
  guint32 n_outputs;
  guint32 n_taps;
  guint32 stride;
  guint32 dilation;
  guint32 past;
  guint32 n_bands;
  guint32 band_stride;

  AusShape input;
  AusShape output; /* Its channels are padded for the kernel. */
  float *numbers;
  AusConvolution convolution;
} AusLayer;

typedef struct
{
  GArray *stacks[AUS_N_STACKS]; /* of AusLayer */
  guint n_outputs;
} AusNetwork;

AusNetwork *aus_network_new (GBytes *file, const AusShape inputs[AUS_N_BRANCHES], GError **error);
void aus_network_free (AusNetwork *self);

static inline gsize
aus_shape_get_size (AusShape shape)
{
  return (gsize) shape.n_bands * shape.n_channels;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusNetwork, aus_network_free)
