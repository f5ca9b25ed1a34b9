/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* An entry for a date, with a line under it that says how the text is read, and a button for each
 * reading where there are several. It emits "changed". */
#define AUS_TYPE_READING_ENTRY (aus_reading_entry_get_type ())
G_DECLARE_FINAL_TYPE (AusReadingEntry, aus_reading_entry, AUS, READING_ENTRY, GtkBox)

void aus_reading_entry_set_name (AusReadingEntry *self, const char *name);
const char *aus_reading_entry_get_text (AusReadingEntry *self);
void aus_reading_entry_set_text (AusReadingEntry *self, const char *text);

/* The readings are texts that can each be read in only one way. Without any, it shows the help. */
void aus_reading_entry_show (AusReadingEntry *self, const GPtrArray *readings, const char *help);
void aus_reading_entry_warn (AusReadingEntry *self, const char *warning);
/* Marks it as what keeps a form from being saved. The error may be NULL. */
void aus_reading_entry_refuse (AusReadingEntry *self, const GError *error);
