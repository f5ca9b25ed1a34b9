/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <math.h>
#include <stdlib.h>

#include "cli/show.h"
#include "cli/time.h"
#include "examination/import.h"
#include "export/json-writer.h"
#include "input/text/cells.h"
#include "library/dates.h"
#include "library/typed-time.h"
#include "wording/words.h"

typedef struct
{
  AusCommand *command;
  char *split;
  gboolean dry_run;
  GDateTime *time; /* NULL where none was given. */
  gboolean anyway;

  GPtrArray *files;
  GArray *plan;
  guint n_sites; /* 0 until it is known. */
} Import;

static gboolean
is_protocol (guint n_positions)
{
  return aus_protocol_find_by_length (n_positions) != NULL;
}

static AusSiteList
get_sites (Import *self)
{
  return aus_protocol_get_sites (aus_protocol_find_by_length (self->n_sites));
}

/* "0-9.5,12-21,…" */
static gboolean
parse_ranges (const char *text, double ranges[][2], guint *n_sites)
{
  g_auto (GStrv) items = g_strsplit (text, ",", -1);

  if (!is_protocol (g_strv_length (items)))
    return FALSE;

  *n_sites = g_strv_length (items);
  for (guint i = 0; i < *n_sites; i++)
    {
      g_auto (GStrv) ends = g_strsplit (items[i], "-", -1);

      if (g_strv_length (ends) != 2 ||
          !aus_cell_to_number (aus_span_of_string (ends[0]), &ranges[i][0]) ||
          !aus_cell_to_number (aus_span_of_string (ends[1]), &ranges[i][1]) ||
          !(ranges[i][0] < ranges[i][1] && isfinite (ranges[i][1])))
        return FALSE;
    }

  return TRUE;
}

static gboolean
check_usage (Import *self, gboolean is_folder)
{
  guint n_files = g_strv_length (self->command->args);
  double ranges[AUS_MAX_SITES][2];

  if (self->split == NULL && !is_folder)
    self->n_sites = n_files;
  else if (self->split != NULL && g_ascii_isdigit (self->split[0]) && self->split[1] == '\0')
    self->n_sites = g_ascii_digit_value (self->split[0]);

  if (self->split == NULL && !is_folder && !is_protocol (n_files))
    aus_command_fail_usage (self->command,
                            _ ("Give 6 files, or 4 for an infant, not %u. A folder will do too, or "
                               "one file with --split"),
                            n_files);
  else if (self->split != NULL && (n_files != 1 || is_folder))
    aus_command_fail_usage (self->command, _ ("--split takes one file"));
  else if (self->split != NULL && !is_protocol (self->n_sites) &&
           !g_str_equal (self->split, "channels") &&
           !parse_ranges (self->split, ranges, &self->n_sites))
    aus_command_fail_usage (
        self->command,
        _ ("--split must be channels, 6, 4, or that many ranges of seconds such as 0-10,12-22,…"));
  else
    return TRUE;

  return FALSE;
}

/* Names every file that cannot be used. What is no sound at all may lie in a folder. */
static int
report_files (Import *self, gboolean is_folder)
{
  gboolean needs_one_channel = g_strcmp0 (self->split, "channels") != 0;
  int status = EXIT_SUCCESS;

  for (guint i = 0; i < self->files->len; i++)
    {
      const AusImportFile *file = self->files->pdata[i];

      if (is_folder && g_error_matches (file->error, G_IO_ERROR, G_IO_ERROR_NOT_SUPPORTED))
        aus_command_warn (file->path, file->error->message);
      else if (file->error != NULL || (needs_one_channel && file->channel < 0))
        status = aus_command_fail (self->command, file->path,
                                   file->error != NULL ? file->error : file->channel_error);

      if (file->warning != NULL)
        aus_command_warn (file->path, file->warning);
      if (file->duplicate != NULL)
        aus_command_warn (file->path, file->duplicate);
    }

  return status;
}

static gboolean
plan_folder (Import *self, GError **error)
{
  AusSiteList sites = { 0 };
  guint n_sounds = 0;

  for (guint i = 0; i < self->files->len; i++)
    n_sounds += ((AusImportFile *) self->files->pdata[i])->error == NULL;

  self->n_sites = n_sounds;

  if (is_protocol (n_sounds))
    sites = get_sites (self);

  return (sites.length > 0 &&
          aus_import_plan_by_names (self->plan, self->files, &sites) == n_sounds) ||
         aus_input_refuse (
             error, _ ("The folder must hold 6 sound files, or 4, with names such as 3.wav, pos3 "
                       "or left-lower. Otherwise give the files in the order of their positions"));
}

static gboolean
plan_split (Import *self, GError **error)
{
  const AusImportFile *file = self->files->pdata[0];
  double ranges[AUS_MAX_SITES][2] = { 0 };
  AusSiteList sites = { 0 };

  if (g_str_equal (self->split, "channels"))
    {
      self->n_sites = file->likely->len;

      if (is_protocol (self->n_sites))
        sites = get_sites (self);

      return aus_import_plan_by_channels (self->plan, file, &sites) ||
             aus_input_refuse (error,
                               _ ("The file does not have 6 channels of sound, or 4: it has %u"),
                               file->likely->len);
    }

  sites = get_sites (self);
  aus_import_plan_cut (self->plan, file, (guint) file->channel, &sites);
  if (parse_ranges (self->split, ranges, &self->n_sites))
    for (guint i = 0; i < self->plan->len; i++)
      {
        g_array_index (self->plan, AusImportPart, i).start = ranges[i][0];
        g_array_index (self->plan, AusImportPart, i).end = ranges[i][1];
      }

  return TRUE;
}

static void
print_part (Import *self, const AusImportPart *part)
{
  const AusChannel *channel = part->file->channels->pdata[part->channel];
  AusSiteList sites = get_sites (self);
  g_autofree char *place = aus_words_site (&sites, part->site);
  double end = MIN (part->end, aus_channel_get_seconds (channel));
  GString *json;

  if (!self->command->json)
    {
      aus_print (_ ("%s: %s, %s, from %.1f to %.1f s\n"), place, part->file->name, channel->name,
                 part->start, end);
      return;
    }

  json = aus_result_new ();
  aus_json_add_int (json, "position", aus_site_list_find (&sites, part->site));
  aus_json_add_string (json, "file", part->file->path);
  aus_json_add_int (json, "channel", part->channel + 1);
  aus_json_add_rounded (json, "start", part->start, 3);
  aus_json_add_rounded (json, "end", end, 3);
  aus_result_print (json);
}

static GPtrArray *
inspect (AusCommand *command, AusLibrary *library, GError **error)
{
  AusInputOptions options = aus_command_get_input (command);
  g_autoptr (AusProgressLine) line = aus_progress_line_new (_ ("Reading…"), options.progress);

  return aus_import_files_inspect (library, (const char *const *) command->args, &options, error);
}

static gboolean
store (Import *self, AusLibrary *library, AusSession *session, GError **error)
{
  AusProgress *progress = &self->command->progress;
  g_autoptr (AusProgressLine) line = aus_progress_line_new (_ ("Importing…"), progress);

  return aus_import_run (library, session, self->plan, progress, error);
}

/* A recorder whose clock was never set must not stop a script, so its date is only passed over. */
static void
date_by_files (Import *self, AusSession *session, AusPatient *patient)
{
  GDateTime *made = aus_import_plan_get_time (self->plan);
  GDate day = aus_date_of (made);
  GDate today = aus_date_today ();
  g_autofree char *words = aus_words_time (made);
  g_autofree char *note = NULL;
  g_autoptr (GError) doubt = NULL;

  if (self->anyway || aus_time_check (made, &patient->born, &doubt))
    aus_session_set_time (session, made);

  if (doubt != NULL)
    note = g_strdup_printf (
        _ ("The files’ date is not used: %s. The session is dated now; --time sets another time"),
        doubt->message);
  else if (g_date_compare (&day, &today) != 0)
    note = g_strdup_printf (
        _ ("The session is dated %s, as its files are; --time sets another time"), words);

  if (note != NULL)
    aus_command_warn (NULL, note);
}

/* Fails where the time that was given is in doubt. */
static AusSession *
make_session (Import *self, AusPatient *patient, const char *clinician, GError **error)
{
  AusSession *session;

  if (self->time != NULL &&
      !aus_command_check_time (self->time, &patient->born, self->anyway, error))
    return NULL;

  session = aus_session_new (patient->id, aus_protocol_find_by_length (self->n_sites), clinician);
  if (self->time != NULL)
    aus_session_set_time (session, self->time);
  else
    date_by_files (self, session, patient);

  return session;
}

static int
run (Import *self, AusLibrary *library, gint64 patient_id, const char *clinician,
     gboolean is_folder)
{
  AusCommand *command = self->command;
  g_autoptr (GError) error = NULL;
  g_autoptr (AusPatient) patient = aus_patient_load (library, patient_id, &error);
  g_autoptr (GPtrArray) files = self->files =
      patient != NULL ? inspect (command, library, &error) : NULL;
  g_autoptr (GArray) plan = self->plan = aus_import_plan_new ();
  g_autoptr (AusSession) session = NULL;

  if (files == NULL)
    return aus_command_fail (command, NULL, error);
  if (report_files (self, is_folder) != EXIT_SUCCESS)
    return EXIT_FAILURE;

  if (!is_folder && self->split == NULL)
    {
      AusSiteList sites = get_sites (self);

      aus_import_plan_in_order (plan, files, 1, &sites);
    }
  else if (!(is_folder ? plan_folder (self, &error) : plan_split (self, &error)) ||
           !aus_import_plan_check (plan, &error))
    return aus_command_fail (command, command->args[0], error);

  session = make_session (self, patient, clinician, &error);
  if (session == NULL)
    return aus_command_fail (command, NULL, error);

  for (guint i = 0; (self->dry_run || (is_folder && !command->json)) && i < plan->len; i++)
    print_part (self, &g_array_index (plan, AusImportPart, i));
  if (self->dry_run)
    return EXIT_SUCCESS;

  return store (self, library, session, &error) ? aus_show_session (command, library, session->id)
                                                : aus_command_fail (command, NULL, error);
}

int
aus_cli_session_import (AusCommand *command)
{
  g_autofree char *patient_text = NULL;
  g_autofree char *clinician = NULL;
  g_autofree char *split = NULL;
  g_autofree char *time_text = NULL;
  Import self = { command };
  const GOptionEntry options[] = {
    AUS_PATIENT_OPTION (&patient_text),
    AUS_CLINICIAN_OPTION (&clinician),
    AUS_TEXT_OPTION ("time", &time_text,
                     N_ ("When the patient was examined; otherwise the files’ date"), N_ ("WHEN")),
    AUS_ANYWAY_OPTION (&self.anyway),
    AUS_CHANNEL_OPTION (command),
    AUS_RATE_OPTION (command),
    AUS_TEXT_OPTION ("split", &split,
                     N_ ("Take the positions from one file: from its channels, as equal parts, or "
                         "as ranges of seconds"),
                     "channels|6|4|0-10,…"),
    AUS_FLAG_OPTION ("dry-run", &self.dry_run, N_ ("Only show what would go on each position")),
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (AusLibrary) library = NULL;
  g_autoptr (GDateTime) time = NULL;
  gboolean is_folder;
  gint64 patient_id;
  int status;

  if (!aus_command_parse (command, options, 0, G_MAXUINT) ||
      !aus_command_parse_id (command, "--patient", patient_text, &patient_id))
    return AUS_EXIT_USAGE;

  if (time_text != NULL)
    {
      time = aus_command_parse_time (command, "--time", time_text, &status);
      if (time == NULL)
        return status;
    }

  self.time = time;
  self.split = split;
  is_folder =
      g_strv_length (command->args) == 1 && g_file_test (command->args[0], G_FILE_TEST_IS_DIR);
  if (!check_usage (&self, is_folder))
    return AUS_EXIT_USAGE;

  for (guint i = 0; !is_folder && command->args[i] != NULL; i++)
    if (g_file_test (command->args[i], G_FILE_TEST_IS_DIR))
      return aus_command_fail_usage (command, _ ("Give files or one folder, not both"));

  library = aus_command_open_library (command);

  return library != NULL ? run (&self, library, patient_id, clinician, is_folder) : EXIT_FAILURE;
}
