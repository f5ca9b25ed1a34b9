/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "input/formats/sound-file.h"
#include "library/library.h"

/* What is known of a file before any of it is imported. */
typedef struct
{
  char *path;
  char *name;
  double given_rate_hz;

  /* Why it cannot be read, which may be that it needs a rate. The rest is then unset. */
  GError *error;

  char *format;
  GDateTime *made;
  GPtrArray *channels; /* Measured. */
  GArray *likely;      /* The indices of those that may hold a lung sound, as guint. */
  int channel;         /* The one to take, or -1 with a reason. */
  GError *channel_error;
  char *warning;
  char *hash;
  char *duplicate; /* Where it is in the library already, as a sentence, or NULL. */
} AusImportFile;

/* Reads the whole file. A failure is kept in the result. It takes two steps of the progress. */
AusImportFile *aus_import_file_inspect (AusLibrary *library, const char *path,
                                        const AusInputOptions *options);
void aus_import_file_free (AusImportFile *self);

/* Does that for each path, and for each file in a path that is a folder, in the order of their
 * names. Returns NULL only where it is cancelled, or a folder is empty or cannot be listed. */
GPtrArray *aus_import_files_inspect (AusLibrary *library, const char *const *paths,
                                     const AusInputOptions *options, GError **error);

/* Orders pointers to paths by the files' names, with numbers in order of size. */
int aus_paths_compare (gconstpointer a, gconstpointer b);
