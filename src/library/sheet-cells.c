/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/sheet-cells.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <unistd.h>

#include "input/options.h"
#include "input/text/records.h"

#define MAX_SHEET_MB 64
#define MAX_TITLE_ROWS 50

typedef struct
{
  gint64 line;
  char *text;
} Record;

typedef struct
{
  guint record; /* Its index. */
  char separator;
  guint n_known;
  guint n_cells;
  int indices[AUS_N_COLUMNS];
} Header;

static void
record_clear (gpointer data)
{
  g_free (((Record *) data)->text);
}

static gboolean
is_workbook (const char *start)
{
  return g_str_has_prefix (start, "PK\003\004") || g_str_has_prefix (start, "ÐÏ\021à");
}

static gboolean
read_records (AusLineReader *lines, GArray *records, GError **error)
{
  GError *failure = NULL;

  while (failure == NULL)
    {
      Record record = { aus_line_reader_get_number (lines) + 1 };

      record.text = aus_record_read (lines, '\n', &failure);
      if (record.text == NULL)
        break;

      g_array_append_val (records, record);
      if (failure == NULL && record.line == 1 && is_workbook (record.text))
        aus_input_refuse (&failure,
                          _ ("This is a spreadsheet’s own file. Save it as CSV, and import that"));
      else if (failure == NULL && aus_line_reader_count_bytes (lines) > MAX_SHEET_MB * 1000000)
        aus_input_refuse (&failure, _ ("The table is larger than the limit of %d MB"),
                          MAX_SHEET_MB);
    }

  if (failure != NULL)
    g_propagate_error (error, failure);
  return failure == NULL;
}

static GArray *
load_records (const char *path, GError **error)
{
  g_autoptr (GArray) records = g_array_new (FALSE, FALSE, sizeof (Record));
  int fd = open (path, O_RDONLY | O_CLOEXEC);
  g_autoptr (AusLineReader) lines = NULL;
  gboolean is_read;

  if (fd < 0)
    {
      g_set_error_literal (error, G_IO_ERROR, g_io_error_from_errno (errno), g_strerror (errno));
      return NULL;
    }

  g_array_set_clear_func (records, record_clear);
  lines = aus_line_reader_new (fd);
  is_read = read_records (lines, records, error);
  close (fd);
  return is_read ? g_steal_pointer (&records) : NULL;
}

static Header
try_header (const GArray *records, guint index, char separator)
{
  g_autoptr (GPtrArray) cells =
      aus_record_split (g_array_index (records, Record, index).text, separator);
  Header header = { index, separator, .n_cells = cells->len };

  header.n_known = aus_patient_headings_read (cells, header.indices);
  return header;
}

/* The first row with the most known headings: a title such as "Patient" has only one. With one
 * column, a comma is part of a name. */
static Header
find_header (const GArray *records)
{
  static const char separators[] = { '\t', ';', ',', '|' };
  Header best = { 0 };

  for (guint i = 0; i < MIN (records->len, MAX_TITLE_ROWS); i++)
    for (guint k = 0; k < G_N_ELEMENTS (separators); k++)
      {
        Header header = try_header (records, i, separators[k]);

        gboolean splits_better = header.record == best.record && header.n_known == best.n_known &&
                                 header.n_cells > best.n_cells;

        if (header.n_known > best.n_known || splits_better)
          best = header;
      }

  return best;
}

static void
list_unused (const Header *header, const char *text, GPtrArray *unused_headings)
{
  g_autoptr (GPtrArray) cells = aus_record_split (text, header->separator);

  for (guint i = 0; i < cells->len; i++)
    {
      gboolean is_used = *(const char *) cells->pdata[i] == '\0';

      for (AusPatientColumn column = 0; column < AUS_N_COLUMNS; column++)
        is_used |= header->indices[column] == (int) i;
      if (!is_used)
        g_ptr_array_add (unused_headings, g_strdup (cells->pdata[i]));
    }
}

/* An empty row, or the headings again at the top of another page. */
static gboolean
is_filler (const GPtrArray *cells, const Header *header)
{
  int indices[AUS_N_COLUMNS];

  return cells->len == 0 || (cells->len == header->n_cells &&
                             aus_patient_headings_read (cells, indices) == header->n_known);
}

static void
add_row (GArray *rows, const Record *record, const Header *header)
{
  g_autoptr (GPtrArray) cells = aus_record_split (record->text, header->separator);
  AusSheetCells row = { record->line };

  if (is_filler (cells, header))
    return;

  for (AusPatientColumn column = 0; column < AUS_N_COLUMNS; column++)
    {
      int index = header->indices[column];

      row.cells[column] =
          g_strdup (index >= 0 && index < (int) cells->len ? cells->pdata[index] : "");
    }

  if (aus_record_is_unclosed (record->text))
    row.fault = _ ("A quotation mark is never closed, so the lines after it could not be read");
  else if (cells->len > header->n_cells)
    row.fault = _ ("The row has more cells than there are headings");
  g_array_append_val (rows, row);
}

static void
row_clear (gpointer data)
{
  for (AusPatientColumn column = 0; column < AUS_N_COLUMNS; column++)
    g_free (((AusSheetCells *) data)->cells[column]);
}

GArray *
aus_sheet_cells_read (const char *path, GPtrArray *unused_headings, GError **error)
{
  g_autoptr (GArray) records = load_records (path, error);
  GArray *rows;
  Header header;

  if (records == NULL)
    return NULL;

  header = find_header (records);
  if (header.n_known == 0)
    {
      aus_input_refuse (error, "%s",
                        records->len == 0
                            ? _ ("The file is empty")
                            : _ ("No column is headed “Name”. The list needs a row of headings, "
                                 "such as Name, Record number, Date of birth, Sex and Notes"));
      return NULL;
    }

  list_unused (&header, g_array_index (records, Record, header.record).text, unused_headings);
  rows = g_array_new (FALSE, FALSE, sizeof (AusSheetCells));
  g_array_set_clear_func (rows, row_clear);
  for (guint i = header.record + 1; i < records->len; i++)
    add_row (rows, &g_array_index (records, Record, i), &header);

  return rows;
}
