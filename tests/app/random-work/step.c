/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/random-work/step.h"

#include <unistd.h>

#include "chest/protocol.h"
#include "support/helpers.h"

void
step_clear (Step *self)
{
  g_clear_pointer (&self->backup, g_hash_table_unref);
  g_clear_pointer (&self->kept, g_hash_table_unref);
  g_clear_pointer (&self->refusal, g_free);
}

char *
step_describe (const Step *self)
{
  static const char *const names[N_STEP_KINDS] = { "add",     "examine", "retake", "import",
                                                   "monitor", "edit",    "move",   "delete",
                                                   "back up", "restore" };

  return g_strdup_printf ("%u: %s %s %s %s: %s", self->number,
                          self->in_window ? "window" : "command", names[self->kind],
                          self->subject.key != NULL ? self->subject.key : "",
                          self->destination.key != NULL ? self->destination.key : "",
                          self->acknowledged ? "done" : self->refusal);
}

const char *
step_get_key (const Step *self, EntryKind kind)
{
  gboolean is_file = kind == TAKE || kind == NIGHT;
  g_autofree char *key = g_strdup_printf ("%c%u%s", kind, self->number, is_file ? ".wav" : "");

  return g_intern_string (key);
}

/* No two are alike enough to be asked about as duplicates. */
const char *
step_get_text (const Step *self)
{
  g_autofree char *text = g_strdup_printf ("Test %u%u", self->number, self->number);

  return g_intern_string (text);
}

const char *
step_make_sound (const Step *self, EntryKind kind)
{
  const char *path = test_path (step_get_key (self, kind));

  g_assert_cmpint (symlink (test_path ("sound.wav"), path), ==, 0);

  return path;
}

void
step_end (Step *self, char *refusal)
{
  self->acknowledged = refusal == NULL;
  self->refusal = refusal;
  self->end_us = g_get_monotonic_time ();
}

static void
add_takes (const Step *self, Ledger *ledger, const char *session)
{
  AusSiteList sites = aus_protocol_get_sites (aus_protocol_find_by_length (4));

  for (guint position = 1; position <= self->n_takes; position++)
    {
      g_autofree char *key = g_strdup_printf ("%s%s", step_get_key (self, TAKE),
                                              aus_site_list_get (&sites, position)->id);

      ledger_add (ledger, key, session, G_STRINGIFY (STEP_TAKE_SAMPLES));
    }
}

static gboolean
can_succeed (const Step *self, Ledger *ledger)
{
  const Entry *subject = self->subject.key != NULL ? ledger_get (ledger, self->subject.key) : NULL;

  if (self->subject.key != NULL && subject == NULL)
    return FALSE;

  if (self->kind == STEP_MOVE)
    return ledger_get (ledger, self->destination.key) != NULL;
  if (self->kind == STEP_RETAKE)
    return subject != NULL && g_str_equal (subject->owner, self->patient.key);
  if (self->kind == STEP_BACK_UP)
    return self->backup != NULL && ledger_equal (self->backup, ledger);
  if (self->kind == STEP_RESTORE)
    return self->kept != NULL && ledger_equal (self->kept, ledger);

  return TRUE;
}

Ledger *
step_apply (const Step *self, Ledger *before)
{
  const char *subject = self->subject.key;
  Ledger *after;

  if (!can_succeed (self, before))
    return NULL;

  after = ledger_copy (self->kind == STEP_RESTORE ? self->backup : before);
  switch (self->kind)
    {
    case STEP_ADD_PATIENT:
      ledger_add (after, step_get_key (self, PATIENT), "", step_get_text (self));
      break;

    case STEP_EXAMINE:
    case STEP_IMPORT:
      ledger_add (after, step_get_key (self, SESSION), subject, "");
      add_takes (self, after, step_get_key (self, SESSION));
      break;

    case STEP_RETAKE:
      add_takes (self, after, subject);
      break;

    case STEP_MONITOR:
      ledger_add (after, step_get_key (self, NIGHT), subject, "");
      break;

    case STEP_EDIT:
      ledger_get (after, subject)->fields[self->field] = step_get_text (self);
      break;

    case STEP_MOVE:
      ledger_get (after, subject)->owner = self->destination.key;
      break;

    case STEP_DELETE:
      ledger_delete (after, subject);
      break;

    default:
      break;
    }

  return after;
}
