/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/command.h"

#include <glib/gi18n.h>
#include <glib/gprintf.h>
#include <stdlib.h>
#include <unistd.h>

#include "analysis/model.h"
#include "report/json-writer.h"

void
aus_show_progress (const char *text)
{
  static gboolean showing;

  if ((text != NULL || showing) && isatty (STDERR_FILENO))
    g_fprintf (stderr, "\r\033[K%s", text != NULL ? text : "");
  showing = text != NULL;
}

void
aus_print (const char *format, ...)
{
  va_list values;

  aus_show_progress (NULL);
  va_start (values, format);
  g_vprintf (format, values);
  va_end (values);
}

GString *
aus_result_new (void)
{
  return g_string_new ("{");
}

void
aus_result_print (GString *json)
{
  aus_show_progress (NULL);
  aus_json_end_object (json);
  puts (json->str);
  g_string_free (json, TRUE);
}

void
aus_command_warn (const char *file, const char *warning)
{
  aus_show_progress (NULL);
  g_fprintf (stderr, "auscult-cli: %s%s%s\n", file != NULL ? file : "", file != NULL ? ": " : "",
             warning);
}

int
aus_command_fail (AusCommand *self, const char *file, const GError *error)
{
  if (self->json)
    {
      GString *json = aus_result_new ();

      if (file != NULL)
        aus_json_add_string (json, "file", file);
      aus_json_add_string (json, "error", error->message);
      aus_result_print (json);
    }

  aus_command_warn (file, error->message);

  return EXIT_FAILURE;
}

int
aus_command_fail_usage (AusCommand *self, const char *format, ...)
{
  g_autofree char *message = NULL;
  va_list values;

  va_start (values, format);
  message = g_strdup_vprintf (format, values);
  va_end (values);

  aus_command_warn (NULL, message);
  g_fprintf (stderr, _("Usage: auscult-cli %s %s\n"), self->name, self->arguments);

  return AUS_EXIT_USAGE;
}

gboolean
aus_command_parse (AusCommand *self, const GOptionEntry *options, guint min_args, guint max_args)
{
  g_auto (GStrv) rest = NULL;
  const GOptionEntry common[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &self->json,
      N_("Print each result as a line of JSON"), NULL },
      { "library", 0, G_OPTION_FLAG_HIDDEN, G_OPTION_ARG_FILENAME, &self->library_path, NULL,
        NULL },
      { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &rest, NULL, NULL },
      G_OPTION_ENTRY_NULL,
  };
  g_autofree char *usage = g_strjoin (" ", self->name, self->arguments, NULL);
  g_autoptr (GOptionContext) context = g_option_context_new (usage);
  g_autoptr (GError) error = NULL;
  guint n_args;

  g_option_context_set_summary (context, self->summary);
  if (options != NULL)
    g_option_context_add_main_entries (context, options, GETTEXT_PACKAGE);
  g_option_context_add_main_entries (context, common, GETTEXT_PACKAGE);

  if (!g_option_context_parse_strv (context, &self->args, &error))
    {
      aus_command_fail_usage (self, "%s", error->message);
      return FALSE;
    }

  g_strfreev (self->args);
  self->args = rest != NULL ? g_steal_pointer (&rest) : g_new0 (char *, 1);
  n_args = g_strv_length (self->args);

  if (n_args < min_args)
    aus_command_fail_usage (self, _("Too few arguments"));
  else if (n_args > max_args)
    aus_command_fail_usage (self, _("Too many arguments"));

  return n_args >= min_args && n_args <= max_args;
}

gboolean
aus_command_parse_id (AusCommand *self, const char *what, const char *text, gint64 *id)
{
  if (text == NULL)
    aus_command_fail_usage (self, _("%s is missing"), what);
  else if (!g_ascii_string_to_signed (text, 10, 1, G_MAXINT64, id, NULL))
    aus_command_fail_usage (self, _("%s must be a whole number from 1, not “%s”"), what, text);
  else
    return TRUE;

  return FALSE;
}

gboolean
aus_command_parse_with_id (AusCommand *self, const GOptionEntry *options, gint64 *id)
{
  return aus_command_parse (self, options, 1, 1) &&
         aus_command_parse_id (self, "ID", self->args[0], id);
}

gboolean
aus_command_parse_method (AusCommand *self, const char *text, const char *model, AusMethod *method)
{
  g_autoptr (GError) error = NULL;

  *method = AUS_METHOD_DEFAULT;

  if (text != NULL && !aus_method_parse (text, method))
    aus_command_fail_usage (self, _("There is no method “%s”: give learned or classic"), text);
  else if (model != NULL && !aus_model_replace (model, &error))
    aus_command_fail_usage (self, "--model: %s", error->message);
  else
    return TRUE;

  return FALSE;
}

AusLibrary *
aus_command_open_library (AusCommand *self)
{
  g_autofree char *path =
      self->library_path != NULL ? g_strdup (self->library_path) : aus_library_get_default_path ();
  g_autoptr (GError) error = NULL;
  AusLibrary *library = aus_library_open (path, &error);

  if (library == NULL)
    aus_command_fail (self, NULL, error);

  return library;
}
