/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "input/ratio-table.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "input/options.h"
#include "input/text/cells.h"
#include "input/text/line-reader.h"
#include "input/text/records.h"

#define MAX_TABLE_MB 64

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
  gboolean has_header;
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

static gboolean
parse_header (Parser *self, const char *line)
{
  static const char separators[] = { '\t', ';', ',', '|', AUS_SEPARATOR_SPACES };

  for (const char *separator = separators; separator < separators + sizeof separators; separator++)
    {
      g_autoptr (GPtrArray) cells = aus_record_split (line, *separator);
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
  AusSpan span = aus_span_of_string (cell);
  gboolean percent = g_str_has_suffix (cell, "%");
  double value;

  span.end -= percent;
  aus_cell_to_number (aus_span_trim (span), &value);

  return percent ? value / 100 : value;
}

static gboolean
parse_ratio (const char *const *values, guint column, double *ratio, GError **error)
{
  *ratio = parse_number (values[column]);
  if (*ratio >= 0 && *ratio <= 1)
    return TRUE;

  g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
               _ ("%s is “%s”, and must be a number from 0 to 1"), column_names[column],
               values[column]);

  return FALSE;
}

static gboolean
add_position (AusSubject *subject, const char *const *values, GError **error)
{
  double position = parse_number (values[POSITION]);
  guint index = subject->n_positions;

  if (!(position >= 1 && position <= AUS_TRIAL_POSITIONS) || position != floor (position))
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                   _ ("The position is “%s”, and must be a whole number from 1 to 6"),
                   values[POSITION]);
      return FALSE;
    }

  for (guint i = 0; i < index; i++)
    if (subject->positions[i] == position)
      {
        g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                     _ ("Subject %s has position %s twice"), subject->name, values[POSITION]);
        return FALSE;
      }

  subject->positions[subject->n_positions++] = (guint) position;

  return parse_ratio (values, CRACKLE_RATIO, &subject->crackle_ratios[index], error) &&
         parse_ratio (values, WHEEZE_RATIO, &subject->wheeze_ratios[index], error);
}

static gboolean
parse_row (Parser *self, const char *line, GError **error)
{
  g_autoptr (GPtrArray) cells = aus_record_split (line, self->separator);
  const char *values[N_COLUMNS];
  AusSubject *subject;

  if (cells->len == 0 || line[0] == '#')
    return TRUE;

  if (cells->len > self->n_cells)
    {
      g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA,
                   _ ("The row has %u cells, and the header only %u"), cells->len, self->n_cells);
      return FALSE;
    }

  for (guint column = 0; column < N_COLUMNS; column++)
    {
      values[column] =
          self->columns[column] < cells->len ? cells->pdata[self->columns[column]] : "";
      if (*values[column] == '\0')
        {
          g_set_error (error, G_IO_ERROR, G_IO_ERROR_INVALID_DATA, _ ("The cell for %s is empty"),
                       column_names[column]);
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

static gboolean
parse_lines (Parser *self, AusLineReader *lines, GError **error)
{
  GError *failure = NULL;

  while (failure == NULL)
    {
      long long number = aus_line_reader_get_number (lines) + 1;
      g_autofree char *record = aus_record_read (lines, ' ', &failure);

      if (record == NULL || failure != NULL)
        break;

      /* Whatever stands above the header is a title. */
      if (aus_line_reader_count_bytes (lines) > MAX_TABLE_MB * 1000000)
        aus_input_refuse (&failure, _ ("The table is larger than the limit of %d MB"),
                          MAX_TABLE_MB);
      else if (!self->has_header)
        self->has_header = parse_header (self, record);
      else if (!parse_row (self, record, &failure))
        g_prefix_error (&failure, _ ("Line %lld: "), number);
    }

  if (failure == NULL && self->subjects->len == 0)
    aus_input_refuse (&failure, "%s",
                      aus_line_reader_count_bytes (lines) == 0 ? _ ("The file is empty")
                      : self->has_header                       ? _ ("The table has no rows")
                                         : _ ("The table needs a header with the columns subject, "
                                              "position, crackle_ratio and wheeze_ratio"));
  if (failure != NULL)
    g_propagate_error (error, failure);

  return failure == NULL;
}

GPtrArray *
aus_ratio_table_load (const char *path, GError **error)
{
  g_autoptr (GPtrArray) subjects = g_ptr_array_new_with_free_func (subject_free);
  g_autoptr (GHashTable) subjects_by_name = g_hash_table_new (g_str_hash, g_str_equal);
  Parser parser = { .subjects = subjects, .subjects_by_name = subjects_by_name };
  int fd = open (path, O_RDONLY | O_CLOEXEC);
  g_autoptr (AusLineReader) lines = NULL;
  gboolean parsed;

  if (fd < 0)
    {
      g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (errno), g_strerror (errno));
      return NULL;
    }

  lines = aus_line_reader_new (fd);
  parsed = parse_lines (&parser, lines, error);
  close (fd);

  return parsed ? g_steal_pointer (&subjects) : NULL;
}
