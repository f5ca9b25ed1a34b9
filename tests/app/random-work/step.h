/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

#include "app/random-work/ledger.h"

/* One thing that a user does, and what the model says must come of it. */

#define STEP_TAKE_SAMPLES 1600

typedef enum
{
  STEP_ADD_PATIENT,
  STEP_EXAMINE, /* Records the first take of a new session. */
  STEP_RETAKE,  /* Records into a session that is there. */
  STEP_IMPORT,
  STEP_MONITOR,
  STEP_EDIT,
  STEP_MOVE,
  STEP_DELETE,
  STEP_BACK_UP,
  STEP_RESTORE,
  N_STEP_KINDS,
} StepKind;

typedef struct
{
  StepKind kind;
  guint number; /* It is in the key of whatever the step adds, and in the text that it writes. */
  gboolean in_window;

  /* As the user saw them. Those that the kind does not use have a NULL key. */
  Entry subject;
  Entry patient; /* The subject's, or the subject itself. */
  Entry destination;
  guint field;
  guint n_takes;

  const char *backup_path;
  Ledger *backup; /* What that file holds. */
  Ledger *kept;   /* What a restore says that it replaced. */

  gboolean acknowledged;
  char *refusal;
  gint64 start_us;
  gint64 end_us; /* 0 until it is over. */
} Step;

void step_clear (Step *self);
char *step_describe (const Step *self);
/* The key of what it adds of a kind. A take's is its file's name, and lacks the site. */
const char *step_get_key (const Step *self, EntryKind kind);
/* The text that it writes. */
const char *step_get_text (const Step *self);
/* The path of a short sound, under the name that makes it a take or a night of this step. */
const char *step_make_sound (const Step *self, EntryKind kind);
/* Takes over the refusal, which is NULL where the user was told that it was done. */
void step_end (Step *self, char *refusal);

/* Returns the ledger after the step, or NULL where it cannot have succeeded on this one. */
Ledger *step_apply (const Step *self, Ledger *before);

/* Starts it as a command. */
void step_start_command (Step *self);
/* Opens its page or dialog and fills that in. */
void step_prepare_in_window (const Step *self, GtkWidget *window);
/* Presses the last button, and waits for the outcome. */
void step_finish_in_window (Step *self, GtkWidget *window);
/* Closes every dialog, once the window has learnt of the restore where there was one. */
void step_tidy_window (GtkWidget *window, gboolean restored);
