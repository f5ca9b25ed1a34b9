/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "dsp/kernel.h"

#if defined(__AVX512F__)
#define LANES 16
#elif defined(__AVX2__)
#define LANES 8
#else
#define LANES 4
#endif

/* Twelve sums fill the sixteen registers of the narrower sets, with room for their operands. */
#define TILE_ROWS 6
#define TILE_VECTORS 2

typedef float Vector
    __attribute__ ((vector_size (LANES * sizeof (float)), aligned (sizeof (float)), may_alias));

G_ALWAYS_INLINE static inline void
compute_tile (const AusConvolution *c, const float *const *inputs, float *const *outputs,
              gsize channel, const gsize n_vectors)
{
  const float *weights = c->weights + channel;
  Vector sums[TILE_ROWS][TILE_VECTORS];

  for (gsize row = 0; row < TILE_ROWS; row++)
    for (gsize v = 0; v < n_vectors; v++)
      sums[row][v] = ((const Vector *) (c->biases + channel))[v];

  for (gsize tap = 0; tap < c->n_taps; tap++)
    for (gsize i = tap * c->tap_step, end = i + c->depth; i < end; i++, weights += c->n_channels)
      for (gsize row = 0; row < TILE_ROWS; row++)
        for (gsize v = 0; v < n_vectors; v++)
          sums[row][v] += inputs[row][i] * ((const Vector *) weights)[v];

  for (gsize row = 0; row < TILE_ROWS; row++)
    for (gsize v = 0; v < n_vectors; v++)
      ((Vector *) (outputs[row] + channel))[v] = sums[row][v];
}

void
KERNEL_NAME (const AusConvolution *convolution, const float *const *inputs, float *outputs,
             gsize n_rows)
{
  gsize n_channels = convolution->n_channels;

  for (gsize first = 0; first < n_rows; first += TILE_ROWS)
    {
      const float *tile_inputs[TILE_ROWS];
      float *tile_outputs[TILE_ROWS];
      gsize channel = 0;

      /* A last tile that is not full repeats its last row. */
      for (gsize i = 0; i < TILE_ROWS; i++)
        {
          gsize row = MIN (first + i, n_rows - 1);

          tile_inputs[i] = inputs[row];
          tile_outputs[i] = outputs + row * n_channels;
        }

      for (; channel + TILE_VECTORS * LANES <= n_channels; channel += TILE_VECTORS * LANES)
        compute_tile (convolution, tile_inputs, tile_outputs, channel, TILE_VECTORS);
      if (channel < n_channels)
        compute_tile (convolution, tile_inputs, tile_outputs, channel, 1);
    }
}
