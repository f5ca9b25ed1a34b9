/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "chest/protocol.h"
#include "examination/import-file.h"

/* The sound that goes on one position. The file must outlive it. */
typedef struct
{
  const AusSite *site;
  const AusImportFile *file;
  guint channel;
  double start;
  double end; /* INFINITY for the end of the file. */
} AusImportPart;

/* A plan is an array of those. */
GArray *aus_import_plan_new (void);
/* Adds the whole of a channel. */
void aus_import_plan_add (GArray *plan, const AusSite *site, const AusImportFile *file,
                          guint channel);

/* Each of these adds a proposal. */

/* Places the files whose names say where they belong. Returns how many. */
guint aus_import_plan_by_names (GArray *plan, const GPtrArray *files, const AusSiteList *sites);
/* Places the files in their order, from a position onward, while there are positions. */
void aus_import_plan_in_order (GArray *plan, const GPtrArray *files, guint first_position,
                               const AusSiteList *sites);
/* Places a file's channels by their names, or in order where there is one for each position.
 * Returns FALSE where it is no such file. */
gboolean aus_import_plan_by_channels (GArray *plan, const AusImportFile *file,
                                      const AusSiteList *sites);
/* Cuts a channel into equal parts. */
void aus_import_plan_cut (GArray *plan, const AusImportFile *file, guint channel,
                          const AusSiteList *sites);

/* The best of those for whatever the user chose. Files without a telling name go from the given
 * position onward, or nowhere for 0. Where the user has insisted on it, one file goes there
 * whatever it is like. */
void aus_import_plan_propose (GArray *plan, const GPtrArray *files, const AusSiteList *sites,
                              guint position, gboolean insisted);

/* When the earliest of its files was made, or NULL where it is empty. The time is that file's. */
GDateTime *aus_import_plan_get_time (const GArray *plan);
/* Fails where the plan is empty, fills a position twice, or has a part without sound. */
gboolean aus_import_plan_check (const GArray *plan, GError **error);
