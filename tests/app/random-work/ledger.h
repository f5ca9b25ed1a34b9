/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* A simple model of a library: who is in it, and what belongs to whom.
 *
 * Each entry has a key that the test gave it, which begins with its kind. The library holds that as
 * a patient's record number, a session's clinician, and the file name of a take or a night. */
typedef GHashTable Ledger;

typedef enum
{
  PATIENT = 'P',
  SESSION = 'S',
  TAKE = 'T',
  NIGHT = 'N',
} EntryKind;

/* A patient's name and notes, a session's diagnosis and notes, a night's notes as the second, or a
 * take's number of samples as the first. */
#define N_FIELDS 2

/* Its texts are interned, and none is NULL. */
typedef struct
{
  const char *key;
  const char *owner;
  const char *fields[N_FIELDS];
  gint64 id; /* 0 where the model has added it. It is not compared. */
} Entry;

/* Reads the finished work in a file, with SQL of its own. */
Ledger *ledger_read (const char *path);
Ledger *ledger_copy (Ledger *self);
gboolean ledger_equal (Ledger *a, Ledger *b);
/* A line for each entry, in order. */
char *ledger_describe (Ledger *self);

/* NULL where there is none. */
Entry *ledger_get (Ledger *self, const char *key);
guint ledger_count (Ledger *self, EntryKind kind);
/* NULL where there is none of the kind. */
const Entry *ledger_pick (Ledger *self, EntryKind kind, GRand *rand);

void ledger_add (Ledger *self, const char *key, const char *owner, const char *first_field);
/* With all that belongs to it. */
void ledger_delete (Ledger *self, const char *key);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Ledger, g_hash_table_unref)
