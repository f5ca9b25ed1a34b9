/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/origin.h"

AusOrigin
aus_origin_copy (const AusOrigin *self)
{
  return (AusOrigin){
    .source = g_strdup (self->source),
    .channel = g_strdup (self->channel),
    .file_name = g_strdup (self->file_name),
    .file_start = self->file_start,
    .device = g_strdup (self->device),
    .serial_number = g_strdup (self->serial_number),
  };
}

void
aus_origin_clear (AusOrigin *self)
{
  g_clear_pointer (&self->source, g_free);
  g_clear_pointer (&self->channel, g_free);
  g_clear_pointer (&self->file_name, g_free);
  g_clear_pointer (&self->device, g_free);
  g_clear_pointer (&self->serial_number, g_free);
}

void
aus_origin_deidentify (AusOrigin *self)
{
  char *kind = g_strdelimit (g_steal_pointer (&self->source), ":", '\0');

  aus_origin_clear (self);
  self->source = kind;
}
