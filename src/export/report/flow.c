/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/report/flow.h"

#include <math.h>
#include <string.h>

void
aus_flow_need (AusFlow *self, double height)
{
  if (self->turn_page != NULL && self->y + height > self->bottom)
    self->turn_page (self);
}

/* The line after it begins by itself. */
static void
drop_line_end (char *text)
{
  gsize length = strlen (text);

  if (length > 0 && text[length - 1] == '\n')
    text[--length] = '\0';
  if (length > 0 && text[length - 1] == '\r')
    text[--length] = '\0';
}

const char *
aus_flow_add_start (AusFlow *self, const char *text, AusTextStyle style, double height)
{
  double bottom = self->y + height;

  style.wrap_width = self->width;
  while (*text != '\0')
    {
      gsize length = aus_canvas_fit_text (self->canvas, text, style, bottom - self->y);
      g_autofree char *part = g_strndup (text, length);

      if (length == 0)
        break;

      drop_line_end (part);
      self->y += aus_canvas_draw_text (self->canvas, self->x, self->y, part, style).height;
      text += length;
    }

  return text;
}

void
aus_flow_add_text (AusFlow *self, const char *text, AusTextStyle style, double gap_em)
{
  if (text == NULL)
    return;

  text = aus_flow_add_start (self, text, style,
                             self->turn_page != NULL ? self->bottom - self->y : INFINITY);
  while (*text != '\0' && self->turn_page != NULL)
    {
      const char *top;

      self->turn_page (self);
      top = text;
      text = aus_flow_add_start (self, top, style, self->bottom - self->y);
      /* A line that is higher than a page cannot be shown. */
      if (text == top)
        text = g_utf8_next_char (top);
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
