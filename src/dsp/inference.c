/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "dsp/inference.h"

#include <string.h>

#include "dsp/wide-loops.h"

struct _AusInference
{
  const AusNetwork *network;
  AusKernel *kernel;
  AusFifo *queues[AUS_N_STACKS]; /* The input of each layer, and then the stack's output. */
  GPtrArray *windows;
  AusFrameFunc func;
  gpointer user_data;
};

AusKernel *const *
aus_inference_list_kernels (void)
{
#ifdef __x86_64__
  static AusKernel *const kernels[] = { aus_kernel_avx512, aus_kernel_avx2, aus_kernel_plain,
                                        NULL };

  if (!__builtin_cpu_supports ("avx2") || !__builtin_cpu_supports ("fma"))
    return kernels + 2;

  return __builtin_cpu_supports ("avx512f") ? kernels : kernels + 1;
#else
  static AusKernel *const kernels[] = { aus_kernel_plain, NULL };

  return kernels;
#endif
}

static AusFifo *
get_output (AusInference *self, guint stack)
{
  return &self->queues[stack][self->network->stacks[stack]->len];
}

AusInference *
aus_inference_new (const AusNetwork *network, AusKernel *kernel, AusFrameFunc func,
                   gpointer user_data)
{
  AusInference *self = g_new0 (AusInference, 1);

  *self = (AusInference){ network, kernel, .windows = g_ptr_array_new (), func, user_data };

  for (guint stack = 0; stack < AUS_N_STACKS; stack++)
    {
      const AusLayer *layers = &g_array_index (network->stacks[stack], AusLayer, 0);
      guint n_layers = network->stacks[stack]->len;

      self->queues[stack] = g_new0 (AusFifo, n_layers + 1);
      for (guint i = 0; i < n_layers; i++)
        aus_fifo_init (&self->queues[stack][i], aus_shape_get_size (layers[i].input),
                       layers[i].past);
      aus_fifo_init (get_output (self, stack), aus_shape_get_size (layers[n_layers - 1].output), 0);
    }

  return self;
}

void
aus_inference_free (AusInference *self)
{
  for (guint stack = 0; stack < AUS_N_STACKS; stack++)
    {
      for (guint i = 0; i <= self->network->stacks[stack]->len; i++)
        aus_fifo_clear (&self->queues[stack][i]);
      g_free (self->queues[stack]);
    }

  g_ptr_array_unref (self->windows);
  g_free (self);
}

void
aus_inference_feed (AusInference *self, guint branch, const float *rows, gsize n_rows)
{
  g_return_if_fail (branch < AUS_N_BRANCHES);

  aus_fifo_append (&self->queues[branch][0], rows, n_rows);
}

static void
pool (const AusLayer *layer, const float *const *windows, float *restrict outputs, gsize n_rows)
{
  gsize n_channels = layer->input.n_channels;
  gsize tap_step = layer->dilation * aus_shape_get_size (layer->input);

  for (gsize row = 0; row < n_rows; row++, outputs += n_channels)
    {
      memcpy (outputs, windows[row], n_channels * sizeof (float));

      for (gsize tap = 0; tap < layer->n_taps; tap++)
        for (gsize band = tap == 0; band < layer->n_bands; band++)
          {
            const float *restrict inputs = windows[row] + tap * tap_step + band * n_channels;

            for (gsize i = 0; i < n_channels; i++)
              outputs[i] = MAX (outputs[i], inputs[i]);
          }
    }
}

static void
activate (const AusLayer *layer, const float *restrict inputs, float *restrict outputs,
          gsize n_values)
{
  if (layer->kind == AUS_LAYER_RELU)
    for (gsize i = 0; i < n_values; i++)
      outputs[i] = MAX (outputs[i], 0);
  else if (layer->kind == AUS_LAYER_RESIDUAL)
    for (gsize i = 0; i < n_values; i++)
      outputs[i] = MAX (outputs[i], 0) + inputs[i];
}

AUS_WIDE_LOOPS static void
run_layer (AusInference *self, const AusLayer *layer, AusFifo *input, AusFifo *output,
           gboolean last)
{
  gsize span = (layer->n_taps - 1) * layer->dilation + 1;
  gsize n_bands = layer->output.n_bands;
  const float **windows;
  const float *first;
  float *outputs;
  gsize n_moments;

  if (last)
    aus_fifo_append (input, NULL, span - layer->stride - layer->past);
  if (input->end - input->start < (gint64) span)
    return;

  n_moments = ((gsize) (input->end - input->start) - span) / layer->stride + 1;
  first = aus_fifo_row (input, input->start);
  outputs = aus_fifo_extend (output, n_moments);

  if (self->windows->len < n_moments * n_bands)
    g_ptr_array_set_size (self->windows, (int) (n_moments * n_bands));
  windows = (const float **) self->windows->pdata;

  for (gsize moment = 0; moment < n_moments; moment++)
    for (gsize band = 0; band < n_bands; band++)
      windows[moment * n_bands + band] = first + moment * layer->stride * input->width +
                                         band * layer->band_stride * layer->input.n_channels;

  if (layer->kind == AUS_LAYER_MAX_POOL)
    pool (layer, windows, outputs, n_moments * n_bands);
  else
    self->kernel (&layer->convolution, windows, outputs, n_moments * n_bands);

  activate (layer, first + layer->past * input->width, outputs, n_moments * output->width);
  aus_fifo_drop_before (input, input->start + (gint64) (n_moments * layer->stride));
}

static void
join_branches (AusInference *self)
{
  AusFifo *joined = &self->queues[AUS_TRUNK][0];
  gint64 end = G_MAXINT64;

  for (guint branch = 0; branch < AUS_N_BRANCHES; branch++)
    end = MIN (end, get_output (self, branch)->end);

  for (gint64 moment = joined->end; moment < end; moment++)
    {
      float *row = aus_fifo_extend (joined, 1);

      for (guint branch = 0; branch < AUS_N_BRANCHES; branch++)
        {
          AusFifo *part = get_output (self, branch);

          memcpy (row, aus_fifo_row (part, moment), part->width * sizeof (float));
          row += part->width;
          aus_fifo_drop_before (part, moment + 1);
        }
    }
}

static void
run (AusInference *self, gboolean last)
{
  AusFifo *results = get_output (self, AUS_TRUNK);

  for (guint stack = 0; stack < AUS_N_STACKS; stack++)
    {
      const GArray *layers = self->network->stacks[stack];

      if (stack == AUS_TRUNK)
        join_branches (self);
      for (guint i = 0; i < layers->len; i++)
        run_layer (self, &g_array_index (layers, AusLayer, i), &self->queues[stack][i],
                   &self->queues[stack][i + 1], last);
    }

  for (; results->start < results->end; aus_fifo_drop_before (results, results->start + 1))
    self->func (aus_fifo_row (results, results->start), self->user_data);
}

void
aus_inference_run (AusInference *self)
{
  run (self, FALSE);
}

void
aus_inference_finish (AusInference *self)
{
  run (self, TRUE);
}
