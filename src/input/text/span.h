/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>
#include <string.h>

/* A stretch of someone else's text, which need not end in a zero. */
typedef struct
{
  const char *start;
  const char *end;
} AusSpan;

AusSpan aus_span_of_string (const char *text);
/* Takes off spaces, also unbreakable ones. */
AusSpan aus_span_trim (AusSpan span);

/* Copies it as UTF-8, from Windows-1252 where it is not that already. It stops at a zero. */
char *aus_span_to_utf8 (AusSpan span);
/* The same, cut to a length that suits a message. */
char *aus_span_to_excerpt (AusSpan span);

static inline gboolean
aus_span_has_prefix (AusSpan span, const char *prefix)
{
  return (gsize) (span.end - span.start) >= strlen (prefix) &&
         memcmp (span.start, prefix, strlen (prefix)) == 0;
}

/* Returns the first of either byte, or the end. It looks at eight at a time, since finding the
 * ends of short lines and cells is most of the work of reading a table. */
static inline const char *
aus_span_find (AusSpan span, char a, char b)
{
  const guint64 ones = G_GUINT64_CONSTANT (0x0101010101010101);
  const char *c = span.start;

  for (guint64 word; span.end - c >= (gssize) sizeof word; c += sizeof word)
    {
      guint64 from_a, from_b, zeros;

      memcpy (&word, c, sizeof word);
      from_a = GUINT64_FROM_LE (word) ^ (ones * (guchar) a);
      from_b = GUINT64_FROM_LE (word) ^ (ones * (guchar) b);
      zeros = (((from_a - ones) & ~from_a) | ((from_b - ones) & ~from_b)) & (ones << 7);
      if (zeros != 0)
        return c + __builtin_ctzll (zeros) / 8;
    }

  while (c < span.end && *c != a && *c != b)
    c++;

  return c;
}
