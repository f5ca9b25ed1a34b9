/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "examination/examination.h"

/* Small things that many screens do to GTK's own widgets. */

/* Hides the label where the text is NULL. */
void aus_label_show (GtkLabel *label, const char *text);
/* For a field that is saved as it is typed. The owner's handlers do not hear of it, and the cursor
 * stays where the text is the same. The text may be NULL. */
void aus_editable_show_stored (GtkEditable *editable, const char *text, gpointer owner);
/* The text may be NULL. */
void aus_editable_show (gpointer editable, const char *text);
/* Whether what is typed differs from a stored text, which may be NULL, in more than spaces around
 * it. */
gboolean aus_editable_differs (gpointer editable, const char *text);
/* The same two for a text view's buffer. */
void aus_text_buffer_show (GtkTextBuffer *buffer, const char *text);
gboolean aus_text_buffer_differs (GtkTextBuffer *buffer, const char *text);

/* Shows what was found, as a warning where the recording is unusable. */
void aus_label_show_findings (GtkLabel *label, const AusExamination *examination, guint position);
/* The subject, if there is one, tells a screen reader which of several buttons this is. */
void aus_play_button_show (GtkButton *button, gboolean playing, const char *subject);
/* The label has no mnemonic. */
void aus_menu_append (GMenu *menu, const char *label, const char *action, GVariant *target);
/* Takes off the colours that suit a battery. */
void aus_level_bar_make_plain (GtkLevelBar *bar);
void aus_set_accessible_name (gpointer widget, const char *name);
