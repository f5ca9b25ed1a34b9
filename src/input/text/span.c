/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/text/span.h"

#define UNBREAKABLE_SPACE "\u00a0"
#define EXCERPT_CHARACTERS 40

AusSpan
aus_span_of_string (const char *text)
{
  return (AusSpan){ text, text + strlen (text) };
}

AusSpan
aus_span_trim (AusSpan span)
{
  const gssize wide = (gssize) strlen (UNBREAKABLE_SPACE);

  while (span.start < span.end)
    if (*span.start == ' ' || *span.start == '\t')
      span.start++;
    else if (span.end[-1] == ' ' || span.end[-1] == '\t')
      span.end--;
    else if (aus_span_has_prefix (span, UNBREAKABLE_SPACE))
      span.start += wide;
    else if (span.end - span.start >= wide &&
             aus_span_has_prefix ((AusSpan){ span.end - wide, span.end }, UNBREAKABLE_SPACE))
      span.end -= wide;
    else
      break;

  return span;
}

char *
aus_span_to_utf8 (AusSpan span)
{
  g_autofree char *text = g_strndup (span.start, (gsize) (span.end - span.start));
  char *converted;

  if (g_utf8_validate (text, -1, NULL))
    return g_steal_pointer (&text);

  converted = g_convert (text, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);

  return converted != NULL ? converted : g_utf8_make_valid (text, -1);
}

char *
aus_span_to_excerpt (AusSpan span)
{
  char *text = aus_span_to_utf8 (span);

  if (g_utf8_strlen (text, -1) > EXCERPT_CHARACTERS)
    *g_utf8_offset_to_pointer (text, EXCERPT_CHARACTERS) = '\0';

  return text;
}
