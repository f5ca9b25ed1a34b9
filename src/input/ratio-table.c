/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/ratio-table.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#include "input/text.h"

#define MAX_TABLE_BYTES 64000000

enum
{
  SUBJECT,
  POSITION,
  CRACKLE_RATIO,
  WHEEZE_RATIO,
  N_COLUMNS
};

static const char *const column_names[N_COLUMNS] = { "subject", "position", "crackle_ratio",
                                                     "wheeze_ratio" };

typedef struct
{
  char separator;
  guint columns[N_COLUMNS];
  guint n_cells;
  GPtrArray *subjects;
  GHashTable *subjects_by_name;
} Parser;

static void
subject_free (gpointer data)
{
  AusSubject *subject = data;

  g_free (subject->name);
  g_free (subject);
}

/* Splits a line into trimmed cells, less any empty ones at its end. */
static GPtrArray *
split_cells (const char *line, char separator)
{
  GPtrArray *cells = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GString) cell = g_string_new (NULL);
  gboolean quoted = FALSE;
  guint n_filled = 0;

  for (const char *c = line;; c++)
    if (*c == '\0' || (*c == separator && !quoted))
      {
        char *text;

        g_string_replace (cell, "\u00a0", " ", 0);
        text = g_strstrip (g_strdup (cell->str));
        g_string_truncate (cell, 0);

        if (*text == '\0' && separator == ' ')
          g_free (text);
        else
          {
            g_ptr_array_add (cells, text);
            n_filled = *text != '\0' ? cells->len : n_filled;
          }

        if (*c == '\0')
          break;
      }
    else if (*c != '"')
      g_string_append_c (cell, *c);
    else if (quoted && c[1] == '"')
      g_string_append_c (cell, *++c);
    else
      quoted = !quoted;

  g_ptr_array_set_size (cells, (int) n_filled);

  return cells;
}

static gboolean
parse_header (Parser *self, const char *line)
{
  for (const char *separator = "\t;,| "; *separator != '\0'; separator++)
    {
      g_autoptr (GPtrArray) cells = split_cells (line, *separator);
      guint found = 0;

      for (guint i = 0; i < cells->len; i++)
        for (guint column = 0; column < N_COLUMNS; column++)
          if (g_ascii_strcasecmp (g_strdelimit (cells->pdata[i], " -", '_'),
                                  column_names[column]) == 0)
            {
              self->columns[column] = i;
              found |= 1u << column;
            }

      if (found == (1u << N_COLUMNS) - 1)
        {
          self->separator = *separator;
          self->n_cells = cells->len;
          return TRUE;
        }
    }

  return FALSE;
}

/* No number here reaches a thousand, so a comma can only be a decimal one. */
static double
parse_number (const char *cell)
{
  g_autofree char *text = g_strdelimit (g_strdup (cell), ",", '.');
  char *end;
  double value = g_ascii_strtod (text, &end);

  if (end == text)
    return NAN;
  if (g_str_equal (g_strchug (end), "%"))
    return value / 100;

  return *end == '\0' ? value : NAN;
}

static gboolean
parse_ratio (const char *const *values, guint column, double *ratio, GError **error)
{
  *ratio = parse_number (values[column]);
  if (*ratio >= 0 && *ratio <= 1)
    return TRUE;

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
               _("%s is “%s”, and must be a number from 0 to 1"), column_names[column],
                  values[column]);

  return FALSE;
}

static gboolean
add_position (AusSubject *subject, const char *const *values, GError **error)
{
  double position = parse_number (values[POSITION]);
  guint index = subject->n_positions;

  if (!(position >= 1 && position <= AUS_MAX_POSITIONS) || position != floor (position))
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                   _("The position is “%s”, and must be a whole number from 1 to 6"),
                      values[POSITION]);
      return FALSE;
    }

  for (guint i = 0; i < index; i++)
    if (subject->positions[i] == position)
      {
        g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                     _("Subject %s has position %s twice"), subject->name, values[POSITION]);
        return FALSE;
      }

  subject->positions[subject->n_positions++] = (guint) position;

  return parse_ratio (values, CRACKLE_RATIO, &subject->crackle_ratios[index], error) &&
         parse_ratio (values, WHEEZE_RATIO, &subject->wheeze_ratios[index], error);
}

static gboolean
parse_row (Parser *self, const char *line, GError **error)
{
  g_autoptr (GPtrArray) cells = split_cells (line, self->separator);
  const char *values[N_COLUMNS];
  AusSubject *subject;

  if (cells->len == 0 || line[0] == '#')
    return TRUE;

  if (cells->len > self->n_cells)
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                   _("The row has %u cells, and the header only %u"), cells->len, self->n_cells);
      return FALSE;
    }

  for (guint column = 0; column < N_COLUMNS; column++)
    {
      values[column] =
          self->columns[column] < cells->len ? cells->pdata[self->columns[column]] : "";
      if (*values[column] == '\0')
        {
          g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                       _("The cell for %s is empty"), column_names[column]);
          return FALSE;
        }
    }

  subject = g_hash_table_lookup (self->subjects_by_name, values[SUBJECT]);
  if (subject == NULL)
    {
      subject = g_new0 (AusSubject, 1);
      subject->name = g_strdup (values[SUBJECT]);
      g_ptr_array_add (self->subjects, subject);
      g_hash_table_insert (self->subjects_by_name, subject->name, subject);
    }

  return add_position (subject, values, error);
}

GPtrArray *
aus_ratio_table_parse (const char *text, GError **error)
{
  g_auto (GStrv) lines = g_strsplit_set (text, "\n", -1);
  g_autoptr (GPtrArray) subjects = g_ptr_array_new_with_free_func (subject_free);
  g_autoptr (GHashTable) subjects_by_name = g_hash_table_new (g_str_hash, g_str_equal);
  Parser parser = { .subjects = subjects, .subjects_by_name = subjects_by_name };

  /* Whatever stands above the header is a title. */
  for (guint i = 0; lines[i] != NULL; i++)
    if (parser.separator == '\0')
      parse_header (&parser, lines[i]);
    else if (!parse_row (&parser, lines[i], error))
      {
        g_prefix_error (error, _("Line %u: "), i + 1);
        return NULL;
      }

  if (subjects->len > 0)
    return g_steal_pointer (&subjects);

  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                       parser.separator != '\0'
                       ? _("The table has no rows")
                       : _("The table needs a header with the columns subject, position, crackle_ratio and wheeze_ratio"));

  return NULL;
}

GPtrArray *
aus_ratio_table_load (const char *path, GError **error)
{
  g_autofree char *text = aus_text_load (path, MAX_TABLE_BYTES, error);

  return text != NULL ? aus_ratio_table_parse (text, error) : NULL;
}
