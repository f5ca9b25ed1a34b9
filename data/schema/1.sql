-- Patients, their examinations, and the sound and findings of each take.

CREATE TABLE patient (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  mrn TEXT UNIQUE COLLATE NOCASE,
  born TEXT,
  sex TEXT CHECK (sex IN ('F', 'M', 'X')),
  notes TEXT,
  is_demo INTEGER NOT NULL,
  study_code TEXT NOT NULL DEFAULT ('S-' || hex (randomblob (5))),
  search_key TEXT NOT NULL
) STRICT;
CREATE INDEX patient_by_name ON patient (search_key);

CREATE TABLE session (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  patient_id INTEGER NOT NULL REFERENCES patient ON DELETE CASCADE,
  started TEXT NOT NULL,
  clinician TEXT,
  protocol INTEGER NOT NULL CHECK (protocol IN (4, 6)),
  notes TEXT,
  diagnosis TEXT,
  breathing_rate REAL,
  asthma REAL,
  pneumonia REAL
) STRICT;
CREATE INDEX session_by_patient ON session (patient_id);

CREATE TABLE recording (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id INTEGER NOT NULL REFERENCES session ON DELETE CASCADE,
  position INTEGER NOT NULL CHECK (position BETWEEN 1 AND 6),
  started TEXT NOT NULL,
  source TEXT NOT NULL,
  file_name TEXT,
  file_hash TEXT,
  rate_hz REAL NOT NULL CHECK (rate_hz BETWEEN 2000 AND 8000),
  n_overflows INTEGER NOT NULL DEFAULT 0,
  state INTEGER NOT NULL DEFAULT 0,
  in_use INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX recording_by_session ON recording (session_id);
CREATE UNIQUE INDEX one_take_in_use ON recording (session_id, position) WHERE in_use;

CREATE TABLE audio (
  recording_id INTEGER NOT NULL REFERENCES recording ON DELETE CASCADE,
  first_sample INTEGER NOT NULL,
  n_samples INTEGER NOT NULL,
  data BLOB NOT NULL,
  PRIMARY KEY (recording_id, first_sample)
) STRICT;

CREATE TABLE analysis (
  id INTEGER PRIMARY KEY,
  recording_id INTEGER NOT NULL REFERENCES recording ON DELETE CASCADE,
  method INTEGER NOT NULL,
  version TEXT NOT NULL,
  duration REAL NOT NULL,
  quality REAL NOT NULL,
  problems INTEGER NOT NULL,
  crackle_probability REAL,
  crackle_present INTEGER NOT NULL,
  wheeze_probability REAL,
  wheeze_present INTEGER NOT NULL,
  breathing_rate REAL,
  UNIQUE (recording_id, method)
) STRICT;

CREATE TABLE finding (
  id INTEGER PRIMARY KEY,
  analysis_id INTEGER NOT NULL REFERENCES analysis ON DELETE CASCADE,
  kind INTEGER NOT NULL,
  variety INTEGER NOT NULL,
  start_seconds REAL NOT NULL,
  end_seconds REAL NOT NULL,
  pitch_hz REAL NOT NULL,
  confidence REAL NOT NULL,
  track BLOB
) STRICT;
CREATE INDEX finding_by_analysis ON finding (analysis_id);

CREATE TABLE correction (
  id INTEGER PRIMARY KEY,
  recording_id INTEGER NOT NULL REFERENCES recording ON DELETE CASCADE,
  status INTEGER NOT NULL,
  kind INTEGER NOT NULL,
  variety INTEGER NOT NULL,
  start_seconds REAL NOT NULL,
  end_seconds REAL NOT NULL,
  pitch_hz REAL NOT NULL,
  confidence REAL NOT NULL,
  track BLOB,
  original_kind INTEGER NOT NULL,
  original_start REAL,
  original_end REAL
) STRICT;
CREATE INDEX correction_by_recording ON correction (recording_id);
