/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "cli/command.h"

#include <glib/gi18n.h>

#include "cli/show.h"

int
aus_cli_session_sign (AusCommand *command)
{
  g_autofree char *clinician = NULL;
  const GOptionEntry options[] = {
    AUS_TEXT_OPTION ("clinician", &clinician, N_ ("Who signs it"), N_ ("NAME")),
    G_OPTION_ENTRY_NULL,
  };
  gint64 id;
  int status;
  g_autoptr (AusLibrary) library = aus_command_begin_with_id (command, options, &id, &status);
  g_autoptr (GError) error = NULL;

  if (library == NULL)
    return status;
  if (clinician == NULL)
    return aus_command_fail_usage (command, _ ("%s is missing"), "--clinician");
  if (!aus_session_sign (library, id, clinician, &error))
    return aus_command_fail (command, NULL, error);

  return aus_show_session (command, library, id);
}

int
aus_cli_session_amend (AusCommand *command)
{
  g_autofree char *clinician = NULL;
  g_autofree char *reason = NULL;
  const GOptionEntry options[] = {
    AUS_TEXT_OPTION ("clinician", &clinician, N_ ("Who amends it"), N_ ("NAME")),
    AUS_TEXT_OPTION ("reason", &reason, N_ ("Why it must be changed"), N_ ("TEXT")),
    G_OPTION_ENTRY_NULL,
  };
  gint64 id;
  int status;
  g_autoptr (AusLibrary) library = aus_command_begin_with_id (command, options, &id, &status);
  g_autoptr (GError) error = NULL;

  if (library == NULL)
    return status;
  if (clinician == NULL || reason == NULL)
    return aus_command_fail_usage (command, _ ("%s is missing"),
                                   clinician == NULL ? "--clinician" : "--reason");
  if (!aus_session_amend (library, id, clinician, reason, &error))
    return aus_command_fail (command, NULL, error);

  return aus_show_session (command, library, id);
}
