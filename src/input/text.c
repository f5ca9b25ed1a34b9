/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/text.h"

#include <glib/gi18n.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

static GByteArray *
read_bytes (const char *path, gsize max_bytes, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, error);
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  guint8 block[65536];
  gssize n_read;

  if (stream == NULL)
    return NULL;

  while ((n_read =
              g_input_stream_read (G_INPUT_STREAM (stream), block, sizeof block, NULL, error)) > 0)
    {
      g_byte_array_append (bytes, block, (guint) n_read);
      if (bytes->len > max_bytes)
        {
          g_autofree char *limit = g_format_size (max_bytes);

          g_set_error (error, G_IO_ERROR, G_IO_ERROR_MESSAGE_TOO_LARGE,
                       _("The file is larger than the limit of %s"), limit);
          return NULL;
        }
    }

  return n_read == 0 ? g_steal_pointer (&bytes) : NULL;
}

static const char *
guess_encoding (const guint8 *data, gsize size)
{
  if (size >= 2 && ((data[0] == 0xff && data[1] == 0xfe) || (data[0] != 0 && data[1] == 0)))
    return "UTF-16LE";
  if (size >= 2 && ((data[0] == 0xfe && data[1] == 0xff) || (data[0] == 0 && data[1] != 0)))
    return "UTF-16BE";

  return g_utf8_validate_len ((const char *) data, size, NULL) ? "UTF-8" : "WINDOWS-1252";
}

char *
aus_text_load (const char *path, gsize max_bytes, GError **error)
{
  g_autoptr (GByteArray) bytes = read_bytes (path, max_bytes, error);
  g_autofree char *decoded = NULL;
  GString *text;
  gsize length = 0;

  if (bytes == NULL)
    return NULL;

  if (bytes->len == 0)
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _("The file is empty"));
      return NULL;
    }

  decoded = g_convert ((const char *) bytes->data, bytes->len, "UTF-8",
                       guess_encoding (bytes->data, bytes->len), NULL, &length, NULL);
  if (decoded == NULL || strlen (decoded) != length)
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                           _("This is not a text file"));
      return NULL;
    }

  text = g_string_sized_new (length);
  for (const char *c =
           decoded + (g_str_has_prefix (decoded, BYTE_ORDER_MARK) ? strlen (BYTE_ORDER_MARK) : 0);
       *c != '\0'; c++)
    if (c[0] != '\r' || c[1] != '\n')
      g_string_append_c (text, *c == '\r' ? '\n' : *c);

  return g_string_free (text, FALSE);
}
