/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "dsp/statistics.h"

#include "dsp/wide-loops.h"

#define N_LANES 16

AUS_WIDE_LOOPS float
aus_dot (const float *a, const float *b, gsize n_values)
{
  /* The compiler may not reorder one sum, but it can run many side by side. */
  float sums[N_LANES] = { 0 };
  float total = 0;
  gsize i = 0;

  for (; i + N_LANES <= n_values; i += N_LANES)
    for (gsize k = 0; k < N_LANES; k++)
      sums[k] += a[i + k] * b[i + k];

  for (; i < n_values; i++)
    total += a[i] * b[i];
  for (gsize k = 0; k < N_LANES; k++)
    total += sums[k];

  return total;
}

AUS_WIDE_LOOPS float
aus_minimum (const float *values, gsize n_values)
{
  float least = values[0];

#pragma omp simd reduction(min : least)
  for (gsize i = 0; i < n_values; i++)
    least = MIN (least, values[i]);

  return least;
}

AUS_WIDE_LOOPS float
aus_maximum (const float *values, gsize n_values)
{
  float greatest = values[0];

#pragma omp simd reduction(max : greatest)
  for (gsize i = 0; i < n_values; i++)
    greatest = MAX (greatest, values[i]);

  return greatest;
}

AUS_WIDE_LOOPS float
aus_median_of_few (const float *values, gsize n_values)
{
  float median = -G_MAXFLOAT;

  /* The largest value that has no more than half of them below it. */
  for (gsize i = 0; i < n_values; i++)
    {
      guint n_below = 0;

      for (gsize k = 0; k < n_values; k++)
        n_below += values[k] < values[i];
      median = MAX (median, n_below <= n_values / 2 ? values[i] : -G_MAXFLOAT);
    }

  return median;
}

/* How the values lie about a pivot. */
typedef struct
{
  gsize n_not_above;
  float greatest_not_above;
  float least_above;
} Split;

static Split
split_at (const float *values, gsize n_values, float pivot)
{
  guint n_not_above = 0;
  float greatest = -INFINITY;
  float least = INFINITY;

#pragma omp simd reduction(+ : n_not_above) reduction(max : greatest) reduction(min : least)
  for (gsize i = 0; i < n_values; i++)
    {
      float if_not_above = values[i] <= pivot ? values[i] : -INFINITY;
      float if_above = values[i] > pivot ? values[i] : INFINITY;

      n_not_above += values[i] <= pivot;
      greatest = MAX (greatest, if_not_above);
      least = MIN (least, if_above);
    }

  return (Split){ n_not_above, greatest, least };
}

/* Torben Mogensen's method halves the range of values, and moves none. That takes more passes than
 * quickselect, but they are vectorised. */
AUS_WIDE_LOOPS float
aus_quantile (const float *values, gsize n_values, double share)
{
  gsize rank = (gsize) (share * (double) (n_values - 1) + 0.5);
  float low, high;

  g_return_val_if_fail (n_values > 0, NAN);

  low = aus_minimum (values, n_values);
  high = aus_maximum (values, n_values);
  while (low < high)
    {
      float middle = low / 2 + high / 2;
      /* Between neighbours, the middle can round to the higher. */
      Split split = split_at (values, n_values, middle < high ? middle : low);

      if (rank < split.n_not_above)
        high = split.greatest_not_above;
      else
        low = split.least_above;
    }

  return low;
}
