CREATE TABLE "SearchQueue" (
    "position" BIGSERIAL NOT NULL,
    "packageId" UUID NOT NULL,

    CONSTRAINT "SearchQueue_pkey" PRIMARY KEY ("position")
);

CREATE TABLE "SearchEntry" (
    "id" UUID NOT NULL,
    "depositorId" INTEGER NOT NULL,
    "facets" BIGINT NOT NULL,
    "heading" tsvector NOT NULL,
    "date" int4multirange NOT NULL,
    "digitized" int4multirange NOT NULL,
    "filedate" int4multirange,

    CONSTRAINT "SearchEntry_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "SearchFacets" (
    "key" BIGINT NOT NULL,
    "lines" TEXT COLLATE "C" NOT NULL,
    "words" tsvector NOT NULL,

    CONSTRAINT "SearchFacets_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "SearchText" (
    "id" UUID NOT NULL,
    "ofFileDates" BOOLEAN NOT NULL,
    "part" INTEGER NOT NULL,
    "words" tsvector NOT NULL,

    CONSTRAINT "SearchText_pkey" PRIMARY KEY ("id","ofFileDates","part")
);

CREATE TABLE "SearchCard" (
    "id" UUID NOT NULL,
    "path" TEXT COLLATE "C" NOT NULL,
    "citation" JSONB NOT NULL,
    "libraries" TEXT[],
    "line" TEXT NOT NULL,
    "digest" TEXT NOT NULL,

    CONSTRAINT "SearchCard_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Library" (
    "key" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "names" TEXT[],

    CONSTRAINT "Library_pkey" PRIMARY KEY ("key")
);

CREATE INDEX "SearchText_words_idx" ON "SearchText" USING GIN ("words");

CREATE INDEX "SearchCard_path_idx" ON "SearchCard"("path");

CREATE FUNCTION queue_package() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO "SearchQueue" ("packageId") VALUES (coalesce(NEW.id, OLD.id));
    RETURN NULL;
END;
$$;

CREATE TRIGGER "Package_search" AFTER INSERT OR UPDATE OR DELETE ON "Package"
    FOR EACH ROW EXECUTE FUNCTION queue_package();

CREATE FUNCTION queue_library() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO "SearchQueue" ("packageId") SELECT id FROM "SearchCard" WHERE coalesce(NEW.key, OLD.key) = ANY(libraries);
    RETURN NULL;
END;
$$;

CREATE TRIGGER "Library_search" AFTER INSERT OR UPDATE OR DELETE ON "Library"
    FOR EACH ROW EXECUTE FUNCTION queue_library();

INSERT INTO "SearchQueue" ("packageId") SELECT id FROM "Package";
