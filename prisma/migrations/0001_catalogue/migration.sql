CREATE TABLE "Archive" (
    "only" BOOLEAN NOT NULL DEFAULT true,
    "id" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Archive_pkey" PRIMARY KEY ("only")
);

CREATE TABLE "Depositor" (
    "number" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "lastPackage" INTEGER NOT NULL DEFAULT 0,
    "contacts" TEXT[],
    "custody" JSONB,
    "rights" JSONB,
    "folderNames" JSONB NOT NULL DEFAULT '{}',
    "plan" TEXT,

    CONSTRAINT "Depositor_pkey" PRIMARY KEY ("number")
);

CREATE TABLE "Store" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "site" TEXT,
    "medium" TEXT,
    "state" TEXT NOT NULL DEFAULT 'online',
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Store_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Package" (
    "id" UUID NOT NULL,
    "path" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "deliveredName" TEXT NOT NULL,
    "profile" TEXT NOT NULL,
    "plan" TEXT NOT NULL,
    "depositorId" INTEGER NOT NULL,
    "deposit" TEXT,
    "version" INTEGER NOT NULL DEFAULT 1,
    "fileCount" INTEGER NOT NULL,
    "bytes" BIGINT NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "manifestMd5" TEXT NOT NULL,
    "metadata" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Package_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "File" (
    "packageId" UUID NOT NULL,
    "path" TEXT NOT NULL,
    "since" INTEGER NOT NULL DEFAULT 1,
    "until" INTEGER,
    "size" BIGINT NOT NULL,
    "md5" TEXT NOT NULL,
    "sha256" TEXT NOT NULL,
    "objectId" UUID,
    "use" TEXT,
    "originalName" TEXT,
    "puid" TEXT,
    "formatName" TEXT,
    "formatVersion" TEXT,
    "mimeType" TEXT,

    CONSTRAINT "File_pkey" PRIMARY KEY ("packageId","path","since")
);

CREATE TABLE "Copy" (
    "packageId" UUID NOT NULL,
    "storeId" UUID NOT NULL,
    "version" INTEGER NOT NULL,
    "changingTo" INTEGER,
    "verifiedAt" TIMESTAMPTZ(3) NOT NULL,
    "damaged" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Copy_pkey" PRIMARY KEY ("packageId","storeId")
);

CREATE TABLE "Event" (
    "id" UUID NOT NULL,
    "position" BIGSERIAL NOT NULL,
    "type" TEXT NOT NULL,
    "dateTime" TIMESTAMPTZ(3) NOT NULL,
    "outcome" TEXT NOT NULL,
    "detail" TEXT NOT NULL,
    "note" TEXT,
    "agentIds" UUID[],
    "packageId" UUID,
    "objectId" UUID,
    "resultId" UUID,
    "store" TEXT,
    "runId" UUID,

    CONSTRAINT "Event_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Agent" (
    "id" UUID NOT NULL,
    "type" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "version" TEXT,

    CONSTRAINT "Agent_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Run" (
    "id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'running',
    "request" JSONB NOT NULL,
    "startedBy" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "endedAt" TIMESTAMPTZ(3),
    "waitingFor" TEXT,
    "problems" JSONB NOT NULL DEFAULT '[]',
    "progress" JSONB,
    "result" JSONB,

    CONSTRAINT "Run_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Delivery" (
    "id" UUID NOT NULL,
    "runId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "source" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'running',
    "attempt" INTEGER NOT NULL DEFAULT 1,
    "operator" TEXT NOT NULL,
    "worker" TEXT,
    "fingerprint" TEXT,
    "claim" TEXT,
    "packageId" UUID,
    "packagePath" TEXT,
    "duplicateOf" UUID,
    "joinedId" UUID,
    "beside" JSONB,
    "plan" JSONB,
    "description" JSONB,
    "reviewed" BOOLEAN NOT NULL DEFAULT false,
    "final" BOOLEAN NOT NULL DEFAULT false,
    "storedIn" UUID[],

    CONSTRAINT "Delivery_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "DeliveryStep" (
    "deliveryId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "endedAt" TIMESTAMPTZ(3),
    "progress" JSONB,
    "waitingFor" TEXT,
    "problems" JSONB NOT NULL DEFAULT '[]',

    CONSTRAINT "DeliveryStep_pkey" PRIMARY KEY ("deliveryId","name")
);

CREATE TABLE "DeliveryEntry" (
    "deliveryId" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "entry" JSONB NOT NULL,
    "examination" JSONB,

    CONSTRAINT "DeliveryEntry_pkey" PRIMARY KEY ("deliveryId","number")
);

CREATE TABLE "PlanVersion" (
    "name" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "text" TEXT NOT NULL,
    "plan" JSONB NOT NULL,
    "addedBy" TEXT NOT NULL,
    "addedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "approvedBy" TEXT,
    "approvedAt" TIMESTAMPTZ(3),

    CONSTRAINT "PlanVersion_pkey" PRIMARY KEY ("name","version")
);

CREATE TABLE "FormatNote" (
    "puid" TEXT NOT NULL,
    "fields" JSONB NOT NULL,

    CONSTRAINT "FormatNote_pkey" PRIMARY KEY ("puid")
);

CREATE TABLE "Alert" (
    "id" UUID NOT NULL,
    "key" TEXT NOT NULL,
    "openKey" TEXT,
    "cause" TEXT NOT NULL,
    "severity" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "affects" TEXT NOT NULL,
    "advice" TEXT NOT NULL,
    "packageId" UUID,
    "raisedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "acknowledgedBy" TEXT,
    "acknowledgedAt" TIMESTAMPTZ(3),
    "closedAt" TIMESTAMPTZ(3),
    "sentBy" TEXT[],

    CONSTRAINT "Alert_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "Depositor_name_key" ON "Depositor"("name");

CREATE UNIQUE INDEX "Store_name_key" ON "Store"("name");

CREATE UNIQUE INDEX "Package_path_key" ON "Package"("path");

CREATE INDEX "Package_fingerprint_idx" ON "Package"("fingerprint");

CREATE INDEX "File_puid_idx" ON "File"("puid");

CREATE INDEX "Copy_storeId_verifiedAt_idx" ON "Copy"("storeId", "verifiedAt");

CREATE UNIQUE INDEX "Event_position_key" ON "Event"("position");

CREATE INDEX "Event_packageId_position_idx" ON "Event"("packageId", "position");

CREATE INDEX "Event_objectId_idx" ON "Event"("objectId");

CREATE INDEX "Run_status_idx" ON "Run"("status");

CREATE UNIQUE INDEX "Delivery_claim_key" ON "Delivery"("claim");

CREATE INDEX "Delivery_status_idx" ON "Delivery"("status");

CREATE INDEX "Delivery_packageId_idx" ON "Delivery"("packageId");

CREATE UNIQUE INDEX "Delivery_runId_position_key" ON "Delivery"("runId", "position");

CREATE UNIQUE INDEX "Alert_openKey_key" ON "Alert"("openKey");

ALTER TABLE "Package" ADD CONSTRAINT "Package_depositorId_fkey" FOREIGN KEY ("depositorId") REFERENCES "Depositor"("number") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "File" ADD CONSTRAINT "File_packageId_fkey" FOREIGN KEY ("packageId") REFERENCES "Package"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Copy" ADD CONSTRAINT "Copy_packageId_fkey" FOREIGN KEY ("packageId") REFERENCES "Package"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Copy" ADD CONSTRAINT "Copy_storeId_fkey" FOREIGN KEY ("storeId") REFERENCES "Store"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "DeliveryStep" ADD CONSTRAINT "DeliveryStep_deliveryId_fkey" FOREIGN KEY ("deliveryId") REFERENCES "Delivery"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "DeliveryEntry" ADD CONSTRAINT "DeliveryEntry_deliveryId_fkey" FOREIGN KEY ("deliveryId") REFERENCES "Delivery"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% is append-only: % is refused', TG_TABLE_NAME, TG_OP USING ERRCODE = 'insufficient_privilege';
END;
$$;

CREATE TRIGGER "Event_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "Event"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TRIGGER "Agent_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "Agent"
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
