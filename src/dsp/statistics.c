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

float
aus_quantile (float *values, gsize n_values, double share)
{
  gsize wanted = (gsize) (share * (double) (n_values - 1) + 0.5);
  gsize low = 0;
  gsize high = n_values;

  g_return_val_if_fail (n_values > 0, NAN);

  /* Quickselect. The partitions have no branches, which random sound would mispredict. */
  for (;;)
    {
      float pivot = values[wanted];
      gsize n_below = low;
      gsize n_not_above;

      for (gsize i = low; i < high; i++)
        {
          float value = values[i];

          values[i] = values[n_below];
          values[n_below] = value;
          n_below += value < pivot;
        }

      if (wanted < n_below)
        {
          high = n_below;
          continue;
        }

      n_not_above = n_below;
      for (gsize i = n_below; i < high; i++)
        {
          float value = values[i];

          values[i] = values[n_not_above];
          values[n_not_above] = value;
          n_not_above += !(value > pivot);
        }

      if (wanted < n_not_above)
        return pivot;
      low = n_not_above;
    }
}
