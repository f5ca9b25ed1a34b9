-- Marks that are only possible, the heart rate, and what a take says of the breathing rate.

ALTER TABLE finding ADD COLUMN possible INTEGER NOT NULL DEFAULT 0;
ALTER TABLE analysis ADD COLUMN heart_rate REAL;
ALTER TABLE analysis ADD COLUMN breath_evidence BLOB;
ALTER TABLE session ADD COLUMN heart_rate REAL;

-- What the scores would be with the possible marks. Older sessions have none, and leave it empty.
ALTER TABLE session ADD COLUMN asthma_upper REAL;
ALTER TABLE session ADD COLUMN pneumonia_upper REAL;
