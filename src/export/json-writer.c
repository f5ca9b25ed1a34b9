/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/json-writer.h"

#include <math.h>
#include <string.h>

static void
append_quoted (GString *json, const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  g_string_append_c (json, '"');
  for (const char *c = valid; *c != '\0'; c++)
    if (*c == '"' || *c == '\\')
      g_string_append_printf (json, "\\%c", *c);
    else if ((guchar) *c < ' ')
      g_string_append_printf (json, "\\u%04x", (guint) *c);
    else
      g_string_append_c (json, *c);
  g_string_append_c (json, '"');
}

static void
add_literal (GString *json, const char *key, const char *literal)
{
  if (json->len > 0 && strchr ("{[\n", json->str[json->len - 1]) == NULL)
    g_string_append (json, ", ");

  if (key != NULL)
    {
      append_quoted (json, key);
      g_string_append (json, ": ");
    }

  g_string_append (json, literal);
}

void
aus_json_begin_object (GString *json, const char *key)
{
  add_literal (json, key, "{");
}

void
aus_json_end_object (GString *json)
{
  g_string_append_c (json, '}');
}

void
aus_json_begin_array (GString *json, const char *key)
{
  add_literal (json, key, "[");
}

void
aus_json_end_array (GString *json)
{
  g_string_append_c (json, ']');
}

void
aus_json_add_string (GString *json, const char *key, const char *value)
{
  add_literal (json, key, value != NULL ? "" : "null");
  if (value != NULL)
    append_quoted (json, value);
}

void
aus_json_add_int (GString *json, const char *key, gint64 value)
{
  add_literal (json, key, "");
  g_string_append_printf (json, "%" G_GINT64_FORMAT, value);
}

void
aus_json_add_boolean (GString *json, const char *key, gboolean value)
{
  add_literal (json, key, value ? "true" : "false");
}

void
aus_json_add_double (GString *json, const char *key, double value)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  add_literal (json, key,
               isfinite (value) ? g_ascii_formatd (text, sizeof text, "%.10g", value) : "null");
}

void
aus_json_add_rounded (GString *json, const char *key, double value, int n_decimals)
{
  double scale = pow (10, n_decimals);

  aus_json_add_double (json, key, round (value * scale) / scale);
}
