-- Which part of a file or a device a take came from.

ALTER TABLE recording ADD COLUMN channel TEXT;
ALTER TABLE recording ADD COLUMN file_start REAL NOT NULL DEFAULT 0;
ALTER TABLE recording ADD COLUMN device TEXT;
ALTER TABLE recording ADD COLUMN serial_number TEXT;
CREATE INDEX recording_by_file ON recording (file_hash) WHERE file_hash IS NOT NULL;
