/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/application.h"
#include "wording/start-up.h"

int
main (int argc, char **argv)
{
  g_autoptr (AusApplication) application = NULL;

  aus_start_up ();

  application = aus_application_new ();

  return g_application_run (G_APPLICATION (application), argc, argv);
}
