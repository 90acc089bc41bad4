-- CreateTable
CREATE TABLE "UnsealedEvent" (
    "eventId" UUID NOT NULL,
    "recovered" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "UnsealedEvent_pkey" PRIMARY KEY ("eventId")
);

-- CreateTable
CREATE TABLE "Segment" (
    "number" INTEGER NOT NULL,
    "sha256" TEXT NOT NULL,
    "previous" TEXT,
    "sealedAt" TIMESTAMPTZ(3) NOT NULL,
    "complete" BIGINT NOT NULL,
    "positions" BIGINT[],
    "takenIn" BOOLEAN NOT NULL,

    CONSTRAINT "Segment_pkey" PRIMARY KEY ("number")
);

-- CreateTable
CREATE TABLE "StoreBooks" (
    "storeId" UUID NOT NULL,
    "standing" TEXT NOT NULL DEFAULT 'trusted',
    "segment" INTEGER NOT NULL DEFAULT 0,
    "registers" TEXT,
    "checkList" TEXT,

    CONSTRAINT "StoreBooks_pkey" PRIMARY KEY ("storeId")
);

CREATE TRIGGER "Segment_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "Segment"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
