/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "wording/parts.h"

void
aus_parts_add (GString *text, const char *separator, char *part)
{
  if (part != NULL)
    g_string_append_printf (text, "%s%s", text->len > 0 ? separator : "", part);
  g_free (part);
}

char *
aus_parts_finish (GString *text)
{
  return g_string_free (text, text->len == 0);
}

char *
aus_parts_shorten (char *text, guint max_characters)
{
  g_autofree char *whole = text;
  g_autofree char *start = NULL;

  if (text == NULL)
    return NULL;

  g_strdelimit (whole, "\r\n", ' ');
  if (g_utf8_strlen (whole, -1) <= max_characters)
    return g_steal_pointer (&whole);

  start = g_utf8_substring (whole, 0, max_characters);
  return g_strconcat (start, "…", NULL);
}
