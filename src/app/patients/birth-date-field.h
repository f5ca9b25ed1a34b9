/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* Takes a birth date as people type it, says how it was read, and asks where it is ambiguous. */
#define AUS_TYPE_BIRTH_DATE_FIELD (aus_birth_date_field_get_type ())
G_DECLARE_FINAL_TYPE (AusBirthDateField, aus_birth_date_field, AUS, BIRTH_DATE_FIELD, GtkBox)

void aus_birth_date_field_set (AusBirthDateField *self, const GDate *date);
/* An empty field gives an invalid date. Where the text is no date or several, the field says so,
 * takes the focus, and returns FALSE. */
gboolean aus_birth_date_field_read (AusBirthDateField *self, GDate *date);
/* Whether its text is other than aus_birth_date_field_set() gives for a date. */
gboolean aus_birth_date_field_differs (AusBirthDateField *self, const GDate *date);
