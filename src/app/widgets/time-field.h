/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* An entry for when a visit began. It says how it reads what is typed, asks where there are several
 * readings, and has a time in the future or before the birth confirmed. */
#define AUS_TYPE_TIME_FIELD (aus_time_field_get_type ())
G_DECLARE_FINAL_TYPE (AusTimeField, aus_time_field, AUS, TIME_FIELD, GtkBox)

/* It is "Date and time" at first. */
void aus_time_field_set_name (AusTimeField *self, const char *name);
/* Whether the user has typed over what was shown. */
gboolean aus_time_field_is_changed (AusTimeField *self);
/* The date may be invalid. */
void aus_time_field_set_birth (AusTimeField *self, const GDate *born);
/* Shows a time, unless the user has already typed one. */
void aus_time_field_propose (AusTimeField *self, GDateTime *time);
/* Shows one that is already stored, and so is not questioned. */
void aus_time_field_show_stored (AusTimeField *self, GDateTime *time);

/* Returns NULL where the text is not yet settled, and then points the user to it. */
GDateTime *aus_time_field_read (AusTimeField *self);
