-- Nights of cough counting. No table here holds sound. Times are seconds from the night's start.

CREATE TABLE night (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  patient_id INTEGER NOT NULL REFERENCES patient ON DELETE CASCADE,
  started TEXT NOT NULL,
  notes TEXT,
  source TEXT NOT NULL,
  channel TEXT,
  file_name TEXT,
  device TEXT,
  serial_number TEXT,
  file_hash TEXT,
  version TEXT NOT NULL,
  alarm_coughs INTEGER NOT NULL,
  seconds REAL NOT NULL DEFAULT 0,
  state INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX night_by_patient ON night (patient_id);

CREATE TABLE cough (
  night_id INTEGER NOT NULL REFERENCES night ON DELETE CASCADE,
  number INTEGER NOT NULL,
  start_seconds REAL NOT NULL,
  end_seconds REAL NOT NULL,
  confidence REAL NOT NULL,
  unlikeness REAL,
  struck_out INTEGER NOT NULL DEFAULT 0,
  level_db REAL NOT NULL,
  weights BLOB NOT NULL,
  PRIMARY KEY (night_id, number)
) STRICT;

CREATE TABLE gap (
  night_id INTEGER NOT NULL REFERENCES night ON DELETE CASCADE,
  number INTEGER NOT NULL,
  start_seconds REAL NOT NULL,
  end_seconds REAL NOT NULL,
  PRIMARY KEY (night_id, number)
) STRICT;

CREATE TABLE alarm (
  night_id INTEGER NOT NULL REFERENCES night ON DELETE CASCADE,
  number INTEGER NOT NULL,
  start_seconds REAL NOT NULL,
  raised_seconds REAL NOT NULL,
  end_seconds REAL NOT NULL,
  acknowledged_seconds REAL,
  PRIMARY KEY (night_id, number)
) STRICT;

-- A byte for each quarter of a second, in pages of a minute.
CREATE TABLE envelope (
  night_id INTEGER NOT NULL REFERENCES night ON DELETE CASCADE,
  page INTEGER NOT NULL,
  levels BLOB NOT NULL,
  PRIMARY KEY (night_id, page)
) STRICT;

-- The coughs that a patient's template is made from.
CREATE TABLE own_cough (
  patient_id INTEGER NOT NULL REFERENCES patient ON DELETE CASCADE,
  level_db REAL NOT NULL,
  weights BLOB NOT NULL
) STRICT;
CREATE INDEX own_cough_by_patient ON own_cough (patient_id);

-- Each start looks for what was left unfinished.
CREATE INDEX unfinished_recording ON recording (state) WHERE state = 0;
