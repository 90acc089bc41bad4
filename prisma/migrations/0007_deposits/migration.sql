CREATE TABLE "Deposit" (
    "number" INTEGER NOT NULL,
    "depositor" INTEGER NOT NULL,
    "description" TEXT NOT NULL,
    "handedOverBy" TEXT NOT NULL,
    "takenBy" TEXT NOT NULL,
    "place" TEXT,
    "location" TEXT,
    "dateIn" TEXT NOT NULL,
    "dateOut" TEXT,
    "state" TEXT NOT NULL,
    "boxes" JSONB NOT NULL,
    "media" JSONB NOT NULL,
    "readings" JSONB NOT NULL,

    CONSTRAINT "Deposit_pkey" PRIMARY KEY ("number")
);

CREATE TABLE "ReportMark" (
    "name" TEXT NOT NULL,
    "position" BIGINT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ReportMark_pkey" PRIMARY KEY ("name")
);
