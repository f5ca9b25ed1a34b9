/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/media/mp4-boxes.h"

#define BOX_HEAD 8
#define SIZE_TO_THE_END 0
#define SIZE_FOLLOWS 1

guint64
aus_mp4_read (AusBytes *bytes, gint64 offset, gsize size)
{
  const guint8 *data = aus_bytes_peek (bytes, offset, size);

  return data != NULL ? aus_decode_unsigned (data, size, TRUE) : 0;
}

/* One that runs past its parent is cut to fit. */
static AusMp4Box
read_box (AusBytes *bytes, gint64 start, gint64 limit)
{
  guint64 size = aus_mp4_read (bytes, start, 4);
  AusMp4Box box = { start, start + BOX_HEAD, limit };

  if (size == SIZE_FOLLOWS)
    {
      size = aus_mp4_read (bytes, box.body, 8);
      box.body += 8;
    }

  if (size != SIZE_TO_THE_END && size < (guint64) (limit - start))
    box.end = MAX (start + (gint64) size, box.body);

  return box;
}

AusMp4Box
aus_mp4_find_box (AusBytes *bytes, gint64 from, gint64 to, const char *type)
{
  for (gint64 start = from; start + BOX_HEAD <= to; start = read_box (bytes, start, to).end)
    if (aus_bytes_match (bytes, start + 4, type))
      return read_box (bytes, start, to);

  return (AusMp4Box){ 0 };
}

AusMp4Box
aus_mp4_find_inside (AusBytes *bytes, AusMp4Box box, const char *path)
{
  g_auto (GStrv) types = g_strsplit (path, "/", -1);

  for (guint i = 0; types[i] != NULL; i++)
    box = aus_mp4_find_box (bytes, box.body, box.end, types[i]);

  return box;
}

gboolean
aus_mp4_is_at (AusBytes *bytes, gint64 start)
{
  /* Older QuickTime files name no brand. No text begins with a zero byte. */
  static const char *const bare_types[] = { "moov", "mdat", "wide", "free" };

  for (guint i = 0; i < G_N_ELEMENTS (bare_types); i++)
    if (aus_bytes_match (bytes, start + 4, bare_types[i]) && aus_mp4_read (bytes, start, 1) == 0)
      return TRUE;

  return aus_bytes_match (bytes, start + 4, "ftyp");
}

gint64
aus_mp4_find_end (AusBytes *bytes, gint64 start)
{
  gint64 second = read_box (bytes, start, bytes->size).end;
  AusMp4Box next = aus_mp4_find_box (bytes, second, bytes->size, "ftyp");

  return next.end != 0 ? next.start : bytes->size;
}
