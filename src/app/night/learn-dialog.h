/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "input/source.h"

/* Guides the user through collecting ten of a patient's coughs. */
#define AUS_TYPE_LEARN_DIALOG (aus_learn_dialog_get_type ())
G_DECLARE_FINAL_TYPE (AusLearnDialog, aus_learn_dialog, AUS, LEARN_DIALOG, AdwWindow)

/* It is given the AusSketches, where the user keeps them. */
typedef void (*AusLearnedFunc) (gpointer widget, GArray *sketches);

/* Returns the dialog, which emits "ended" when it has let go of the source. */
GObject *aus_learn_dialog_show (GtkWidget *widget, AusSource *source, AusLearnedFunc func);
