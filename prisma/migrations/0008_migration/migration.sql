-- CreateTable
CREATE TABLE "MigrationPlan" (
    "id" UUID NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'draft',
    "terms" JSONB NOT NULL,
    "author" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "alertKey" TEXT,
    "approvedBy" TEXT,
    "approvedAt" TIMESTAMPTZ(3),
    "reference" TEXT,
    "dueAt" TIMESTAMPTZ(3),
    "runId" UUID,

    CONSTRAINT "MigrationPlan_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MigrationItem" (
    "planId" UUID NOT NULL,
    "packageId" UUID NOT NULL,
    "files" INTEGER NOT NULL,
    "bytes" BIGINT NOT NULL,
    "revisionId" UUID,

    CONSTRAINT "MigrationItem_pkey" PRIMARY KEY ("planId","packageId")
);

-- CreateIndex
CREATE UNIQUE INDEX "MigrationPlan_runId_key" ON "MigrationPlan"("runId");

-- CreateIndex
CREATE INDEX "MigrationItem_planId_revisionId_packageId_idx" ON "MigrationItem"("planId", "revisionId", "packageId");

-- AddForeignKey
ALTER TABLE "MigrationItem" ADD CONSTRAINT "MigrationItem_planId_fkey" FOREIGN KEY ("planId") REFERENCES "MigrationPlan"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "MigrationPlan" ADD CONSTRAINT "MigrationPlan_needs_approval" CHECK (
    ("approvedBy" IS NOT NULL AND "approvedAt" IS NOT NULL)
    OR ("status" IN ('draft', 'cancelled') AND "runId" IS NULL AND "dueAt" IS NULL)
);

CREATE FUNCTION refuse_change_of_terms() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'Migration plan % is approved: its terms and its approval cannot change', OLD."id"
        USING ERRCODE = 'check_violation';
END;
$$;

CREATE TRIGGER "MigrationPlan_terms_stand"
    BEFORE UPDATE OF "terms", "author", "approvedBy", "approvedAt", "reference" ON "MigrationPlan"
    FOR EACH ROW WHEN (OLD."approvedAt" IS NOT NULL) EXECUTE FUNCTION refuse_change_of_terms();

CREATE FUNCTION require_running_plan() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (SELECT FROM "Run" WHERE "id" = NEW."runId" AND "kind" = 'migration')
        AND NOT EXISTS (SELECT FROM "MigrationPlan" WHERE "runId" = NEW."runId" AND "status" = 'running') THEN
        RAISE EXCEPTION 'Run % works for no approved migration plan', NEW."runId" USING ERRCODE = 'check_violation';
    END IF;
    RETURN NEW;
END;
$$;

CREATE TRIGGER "Revision_needs_approval" BEFORE INSERT OR UPDATE OF "runId" ON "Revision"
    FOR EACH ROW EXECUTE FUNCTION require_running_plan();
