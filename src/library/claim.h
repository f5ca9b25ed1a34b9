/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/library.h"

/* Says that a recording or a night is still being written. The system drops a claim when its
 * program ends, however that happens, so an unfinished row that nobody claims was interrupted. */
typedef struct _AusClaim AusClaim;

typedef enum
{
  AUS_CLAIM_RECORDING,
  AUS_CLAIM_NIGHT,
  AUS_N_CLAIM_KINDS,
} AusClaimKind;

/* Returns NULL where someone holds it already, or where locks cannot be had. */
AusClaim *aus_claim_take (AusLibrary *library, AusClaimKind kind, gint64 id);
void aus_claim_free (AusClaim *self);

/* Whether any program holds one. */
gboolean aus_claims_exist (AusLibrary *library);
/* Returns the ids, as gint64, of the rows of a kind that are unfinished, claimed or not. */
GArray *aus_claims_list_unfinished (AusLibrary *library, AusClaimKind kind, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusClaim, aus_claim_free)
