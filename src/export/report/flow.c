/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/report/flow.h"

#include <string.h>

void
aus_flow_need (AusFlow *self, double height)
{
  if (self->turn_page != NULL && self->y + height > self->bottom)
    self->turn_page (self);
}

static gboolean
fits (AusFlow *self, const char *text, gsize length, AusTextStyle style)
{
  g_autofree char *part = g_strndup (text, length);

  return self->turn_page == NULL ||
         self->y + aus_canvas_measure_text (self->canvas, part, style).height <= self->bottom;
}

/* How many bytes fit on this page, up to the end of a word where there is one. */
static gsize
find_break (AusFlow *self, const char *text, AusTextStyle style)
{
  glong low = 1;
  glong high = g_utf8_strlen (text, -1);
  gsize length;

  if (fits (self, text, strlen (text), style))
    return strlen (text);

  while (low + 1 < high)
    {
      glong middle = (low + high) / 2;

      *(fits (self, text, (gsize) (g_utf8_offset_to_pointer (text, middle) - text), style)
            ? &low
            : &high) = middle;
    }

  length = (gsize) (g_utf8_offset_to_pointer (text, low) - text);
  for (gsize word_end = length; word_end > length / 2; word_end--)
    if (g_ascii_isspace (text[word_end]))
      return word_end;

  return length;
}

void
aus_flow_add_text (AusFlow *self, const char *text, AusTextStyle style, double gap_em)
{
  style.wrap_width = self->width;

  while (*text != '\0')
    {
      g_autofree char *part = NULL;

      aus_flow_need (self, 2.5 * self->canvas->em);
      part = g_strndup (text, find_break (self, text, style));
      self->y += aus_canvas_draw_text (self->canvas, self->x, self->y, part, style).height;

      for (text += strlen (part); g_ascii_isspace (*text); text++)
        continue;
    }

  self->y += gap_em * self->canvas->em;
}

void
aus_flow_add_heading (AusFlow *self, const char *text)
{
  aus_flow_need (self, 5 * self->canvas->em);
  aus_flow_add_text (self, text, (AusTextStyle){ .bold = TRUE }, 0.3);
}

void
aus_flow_add_rule (AusFlow *self, double gap_em)
{
  aus_canvas_set_ink (self->canvas, AUS_INK_RULE);
  aus_canvas_draw_line (self->canvas, self->x, self->y, self->x + self->width, self->y, 0.5);
  self->y += gap_em * self->canvas->em;
}
