CREATE TABLE "FixityTask" (
    "runId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "storeId" UUID NOT NULL,
    "packageId" UUID NOT NULL,
    "state" TEXT NOT NULL DEFAULT 'waiting',
    "version" INTEGER NOT NULL DEFAULT 0,
    "files" INTEGER NOT NULL DEFAULT 0,
    "bytes" BIGINT NOT NULL DEFAULT 0,

    CONSTRAINT "FixityTask_pkey" PRIMARY KEY ("runId","position","storeId")
);

CREATE TABLE "FixityFinding" (
    "runId" UUID NOT NULL,
    "store" TEXT NOT NULL,
    "storePath" TEXT NOT NULL,
    "packageId" UUID,
    "path" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "repaired" BOOLEAN NOT NULL DEFAULT false,
    "lost" BOOLEAN NOT NULL DEFAULT false,
    "note" TEXT,

    CONSTRAINT "FixityFinding_pkey" PRIMARY KEY ("runId","store","storePath")
);

CREATE TABLE "Schedule" (
    "name" TEXT NOT NULL,
    "settings" JSONB NOT NULL,
    "paused" BOOLEAN NOT NULL DEFAULT false,
    "since" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Schedule_pkey" PRIMARY KEY ("name")
);

CREATE INDEX "FixityFinding_runId_packageId_idx" ON "FixityFinding"("runId", "packageId");
