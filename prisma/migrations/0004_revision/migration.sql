-- CreateTable
CREATE TABLE "Revision" (
    "id" UUID NOT NULL,
    "position" SERIAL NOT NULL,
    "runId" UUID NOT NULL,
    "packageId" UUID NOT NULL,
    "change" JSONB NOT NULL,
    "person" TEXT NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'waiting',
    "draft" JSONB,
    "version" INTEGER,
    "problems" JSONB NOT NULL DEFAULT '[]',

    CONSTRAINT "Revision_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "RevisionResult" (
    "id" UUID NOT NULL,
    "revisionId" UUID NOT NULL,
    "result" JSONB NOT NULL,
    "findings" JSONB NOT NULL,

    CONSTRAINT "RevisionResult_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Revision_runId_position_idx" ON "Revision"("runId", "position");

-- CreateIndex
CREATE INDEX "Revision_packageId_idx" ON "Revision"("packageId");

-- CreateIndex
CREATE INDEX "RevisionResult_revisionId_idx" ON "RevisionResult"("revisionId");

-- AddForeignKey
ALTER TABLE "RevisionResult" ADD CONSTRAINT "RevisionResult_revisionId_fkey" FOREIGN KEY ("revisionId") REFERENCES "Revision"("id") ON DELETE CASCADE ON UPDATE CASCADE;
