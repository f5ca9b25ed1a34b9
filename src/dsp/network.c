/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "dsp/network.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define SIGNATURE "AUSCULT-NET-1\0\0"
#define MAX_SIZE 512

typedef struct
{
  const guint8 *next;
  gsize n_left;
  gboolean failed;
} Reader;

static guint32
read_word (Reader *reader)
{
  const guint8 *b = reader->next;

  reader->failed |= reader->n_left < 4;
  if (reader->failed)
    return 0;

  reader->next += 4;
  reader->n_left -= 4;

  return (guint32) b[0] | (guint32) b[1] << 8 | (guint32) b[2] << 16 | (guint32) b[3] << 24;
}

static guint32
read_size (Reader *reader, guint32 least, guint32 most)
{
  guint32 size = read_word (reader);

  reader->failed |= size < least || size > most;

  return reader->failed ? least : size;
}

static void
read_numbers (Reader *reader, AusLayer *layer)
{
  gsize depth = (gsize) layer->n_bands * layer->input.n_channels;
  gsize n_rows = layer->n_taps * depth + 1;
  gsize width = layer->output.n_channels;

  reader->failed |= reader->n_left / sizeof (float) < n_rows * layer->n_outputs;
  if (reader->failed)
    return;

  layer->numbers = g_new0 (float, n_rows *width);
  layer->convolution = (AusConvolution){
    layer->n_taps,  layer->dilation * aus_shape_get_size (layer->input),
    depth,          width,
    layer->numbers, layer->numbers + (n_rows - 1) * width,
  };

  for (gsize row = 0; row < n_rows; row++)
    for (gsize channel = 0; channel < layer->n_outputs; channel++)
      {
        union
        {
          guint32 bits;
          float real;
        } number = { read_word (reader) };

        reader->failed |= !isfinite (number.real);
        layer->numbers[row * width + channel] = number.real;
      }
}

static void
read_layer (Reader *reader, AusLayer *layer)
{
  layer->kind = read_size (reader, 0, AUS_LAYER_MAX_POOL);
  layer->n_outputs = read_size (reader, 1, MAX_SIZE);
  layer->n_taps = read_size (reader, 1, MAX_SIZE);
  layer->stride = read_size (reader, 1, layer->kind == AUS_LAYER_RESIDUAL ? 1 : layer->n_taps);
  layer->dilation = read_size (reader, 1, MAX_SIZE);
  layer->past = read_size (reader, 0, (layer->n_taps - 1) * layer->dilation + 1 - layer->stride);
  layer->n_bands = read_size (reader, 1, layer->input.n_bands);
  layer->band_stride = read_size (reader, 1, MAX_SIZE);

  layer->output.n_bands = (layer->input.n_bands - layer->n_bands) / layer->band_stride + 1;
  layer->output.n_channels =
      (layer->n_outputs + AUS_KERNEL_LANES - 1) / AUS_KERNEL_LANES * AUS_KERNEL_LANES;

  if (layer->kind == AUS_LAYER_RESIDUAL || layer->kind == AUS_LAYER_MAX_POOL)
    reader->failed |= layer->output.n_channels != layer->input.n_channels;
  if (layer->kind == AUS_LAYER_RESIDUAL)
    reader->failed |= layer->output.n_bands != layer->input.n_bands;
  if (layer->kind != AUS_LAYER_MAX_POOL)
    read_numbers (reader, layer);
}

static void
clear_layer (gpointer data)
{
  g_free (((AusLayer *) data)->numbers);
}

/* Returns the last layer. */
static AusLayer
read_stack (Reader *reader, GArray **stack, AusShape shape)
{
  guint n_layers = read_size (reader, 1, MAX_SIZE);
  AusLayer layer = { .output = shape };

  *stack = g_array_new (FALSE, FALSE, sizeof (AusLayer));
  g_array_set_clear_func (*stack, clear_layer);

  for (guint i = 0; i < n_layers && !reader->failed; i++)
    {
      layer = (AusLayer){ .input = layer.output };
      read_layer (reader, &layer);
      g_array_append_val (*stack, layer);
    }

  return layer;
}

AusNetwork *
aus_network_new (GBytes *file, const AusShape inputs[AUS_N_BRANCHES], GError **error)
{
  g_autoptr (AusNetwork) self = g_new0 (AusNetwork, 1);
  Reader reader = { g_bytes_get_data (file, NULL), g_bytes_get_size (file) };
  AusShape joined = { 1, 0 };

  reader.failed =
      reader.n_left < sizeof SIGNATURE || memcmp (reader.next, SIGNATURE, sizeof SIGNATURE) != 0;
  for (guint i = 0; i < sizeof SIGNATURE / 4; i++)
    read_word (&reader);

  for (guint branch = 0; branch < AUS_N_BRANCHES; branch++)
    joined.n_channels += (guint) aus_shape_get_size (
        read_stack (&reader, &self->stacks[branch], inputs[branch]).output);
  self->n_outputs = read_stack (&reader, &self->stacks[AUS_TRUNK], joined).n_outputs;

  if (!reader.failed && reader.n_left == 0)
    return g_steal_pointer (&self);

  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                       _ ("These are not the weights of an Auscult network, or they are damaged"));

  return NULL;
}

void
aus_network_free (AusNetwork *self)
{
  for (guint i = 0; i < AUS_N_STACKS; i++)
    g_array_unref (self->stacks[i]);
  g_free (self);
}
