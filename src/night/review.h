/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/night.h"
#include "library/patient.h"

/* A night with all that belongs to it, as the library held it at one moment. */
typedef struct
{
  AusPatient *patient;
  AusNight *night;
  GPtrArray *history; /* All of the patient's AusNights, oldest first. */
} AusMorning;

AusMorning *aus_morning_load (AusLibrary *library, gint64 night_id, GError **error);
AusMorning *aus_morning_ref (AusMorning *self);
void aus_morning_unref (AusMorning *self);

/* Leaves out of this copy whatever could name the patient. */
void aus_morning_deidentify (AusMorning *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (AusMorning, aus_morning_unref)
