-- Each package's first vector moves from "SearchText" into its entry. Both tables are filled afresh, since rows that
-- were updated or deleted in place would slow every search until the next vacuum.
CREATE TEMPORARY TABLE entries AS
    SELECT entry.*, coalesce(first.words, '') AS words FROM "SearchEntry" AS entry
    LEFT JOIN "SearchText" AS first ON first.id = entry.id AND NOT "ofFileDates" AND part = 0;

CREATE TEMPORARY TABLE texts AS SELECT * FROM "SearchText" WHERE "ofFileDates" OR part > 0;

TRUNCATE "SearchEntry", "SearchText";

ALTER TABLE "SearchEntry" ADD COLUMN "words" tsvector NOT NULL;

INSERT INTO "SearchEntry" SELECT * FROM entries;

INSERT INTO "SearchText" SELECT * FROM texts;

DROP TABLE entries, texts;

CREATE INDEX "SearchEntry_words_idx" ON "SearchEntry" USING GIN ("words");

CREATE INDEX "SearchEntry_facets_id_depositorId_idx" ON "SearchEntry"("facets", "id", "depositorId");

ANALYZE "SearchEntry", "SearchText";
