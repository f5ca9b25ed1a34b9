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
