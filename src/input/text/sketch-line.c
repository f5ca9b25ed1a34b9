/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/text/sketch-line.h"

#include "input/text/stamp.h"

#define HASH_FACTOR 33
#define PUNCTUATION " \t,;|:=>\"'{}[]()"

static const char *
skip_digits (const char *c, const char *end)
{
  while (c < end && g_ascii_isdigit (*c))
    c++;

  return c;
}

static const char *
skip_sign (const char *c, const char *end)
{
  return c + (c < end && (*c == '-' || *c == '+'));
}

/* Returns the start where there is no number. */
static const char *
skip_number (const char *start, const char *end)
{
  const char *digits = skip_sign (start, end);
  const char *c = skip_digits (digits, end);
  const char *exponent;

  if (c == digits)
    return start;
  if (c < end && *c == '.')
    c = skip_digits (c + 1, end);
  if (c == end || g_ascii_tolower (*c) != 'e')
    return c;

  exponent = skip_sign (c + 1, end);

  return skip_digits (exponent, end) > exponent ? skip_digits (exponent, end) : c;
}

gboolean
aus_sketch_line_parse (AusSketchLine *self, AusSpan line)
{
  /* The digit of "A0" belongs to its name. */
  gboolean in_word = FALSE;
  const char *lead;

  line = aus_span_trim (line);
  self->stamp = aus_stamp_take (&line);
  self->shape = 0;
  self->n_columns = 0;
  lead = line.start;

  for (const char *c = line.start; c < line.end;)
    {
      const char *end = in_word ? c : skip_number (c, line.end);

      if (end == c)
        {
          in_word = g_ascii_isalnum (*c) || *c == '_';
          if (*c != ' ' && *c != '\t')
            self->shape = HASH_FACTOR * self->shape + (guchar) *c;
          c++;
          continue;
        }

      if (self->n_columns == AUS_MAX_SKETCH_COLUMNS ||
          !aus_reading_parse ((AusSpan){ c, end }, &self->readings[self->n_columns]))
        return FALSE;

      self->leads[self->n_columns++] = (AusSpan){ lead, c };
      self->shape = HASH_FACTOR * self->shape + 1;
      lead = c = end;
    }

  return self->n_columns > 0;
}

char *
aus_sketch_line_get_label (const AusSketchLine *self, guint column)
{
  AusSpan lead = self->leads[column];
  const char *start;

  while (lead.end > lead.start && strchr (PUNCTUATION, lead.end[-1]) != NULL)
    lead.end--;

  /* What comes before a separator is the last number's unit. */
  start = lead.end;
  while (start > lead.start && (start[-1] == ' ' || strchr (PUNCTUATION, start[-1]) == NULL))
    start--;

  return start < lead.end ? g_strstrip (aus_span_to_utf8 ((AusSpan){ start, lead.end })) : NULL;
}
