/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <json-glib/json-glib.h>

#include "support/helpers.h"

/* What another program printed. It lasts until the test ends. */
typedef struct
{
  int status;
  char *out;
  char *err;
  GPtrArray *results; /* Its lines as JSON, once they have been asked for. */
} Output;

Output *test_run (const char *const *argv);
#define RUN(...) test_run ((const char *[]){ __VA_ARGS__, NULL })

/* Runs auscult-cli on the test's library, with two lists of arguments; the second may be NULL. */
Output *test_run_cli (const char *const *args, const char *const *more);
#define CLI(...) test_run_cli ((const char *[]){ __VA_ARGS__, NULL }, NULL)
#define CLI_WITH(files, ...)                                                                       \
  test_run_cli ((const char *[]){ __VA_ARGS__, NULL }, (const char *const *) (files))

/* Starts a program in the background. What it has printed so far lasts until the test ends. */
GSubprocess *test_start (const char *const *argv);
const char *test_read_started (void);
#define START_CLI(...)                                                                             \
  test_start ((const char *[]){ g_getenv ("AUSCULT_CLI"), "--library",                             \
                                test_path ("library.sqlite"), __VA_ARGS__, NULL })

/* The first number that SQL gives on a file in the test's folder, or 0 without a row. */
gint64 test_query_file (const char *name, const char *sql);
#define test_query(sql) test_query_file ("library.sqlite", (sql))

guint output_count (Output *output);
/* The path starts with the line's number from 0: "0.recordings.2.position". It must exist. */
JsonNode *output_get (Output *output, const char *path);
#define NUMBER(output, path) json_node_get_double (output_get ((output), (path)))
#define STRING(output, path) json_node_get_string (output_get ((output), (path)))
#define BOOLEAN(output, path) json_node_get_boolean (output_get ((output), (path)))
#define LENGTH(output, path)                                                                       \
  json_array_get_length (json_node_get_array (output_get ((output), (path))))

/* Imports a session of four like positions for patient 1. A pitch of 0 gives no wheeze. */
void test_import_session (double wheeze_hz);
/* Adds "Test Child", who is so old today, and a session in which they wheeze. */
void test_examine_child (guint age_months);

const char *test_read_pdf (const char *path);
/* Exports session 1 to the test's path of the format's name, and returns its text. A PDF's comes on
 * one line, since its sentences may be broken anywhere. */
const char *test_read_export (const char *format);
/* Runs a script of this folder; its last arguments may be NULL. Returns NULL after a skip. */
Output *test_run_python (const char *script, const char *first, const char *second,
                         const char *third);
/* Reads a "csv" or "fhir" file with read-export.py. Returns NULL after a skip. */
Output *test_read_independently (const char *format, const char *path);

/* Plays a file into the virtual microphone of tests/support/private-desktop. */
GSubprocess *test_play (const char *path);
void test_stop (GSubprocess *process);
void test_plug_microphone (gboolean plugged);
/* Records what reaches its virtual speaker, at 8 kHz. */
GSubprocess *test_listen (void);
/* The same from any source of its sound server. */
GSubprocess *test_listen_to (const char *source);
/* Waits until that has this much in all. */
void test_await_heard (double seconds);
GArray *test_finish_listening (GSubprocess *listener);
/* Its level over the next seconds. */
double test_measure_speaker (void);
/* How well a stretch of one 8 kHz sound matches its best place in another, up to 1. */
double test_match (GArray *recorded, GArray *played);

typedef struct
{
  double cpu_seconds;
  double wall_seconds;
  double megabytes;
} Cost;

/* The one that took less CPU time. */
Cost test_quicker (Cost a, Cost b);

/* Runs a shell script with the path as $1. It takes the quickest of a few runs, since other work
 * can only slow one down. */
Cost test_measure_cost (const char *script, const char *path, guint n_rounds);
