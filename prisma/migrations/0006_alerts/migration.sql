CREATE TABLE "StoreSighting" (
    "storeId" UUID NOT NULL,
    "offlineSince" TIMESTAMPTZ(3),
    "freeBytes" BIGINT,
    "totalBytes" BIGINT,

    CONSTRAINT "StoreSighting_pkey" PRIMARY KEY ("storeId")
);

CREATE TABLE "ChannelFailure" (
    "channel" TEXT NOT NULL,
    "failedAt" TIMESTAMPTZ(3) NOT NULL,
    "reason" TEXT NOT NULL,

    CONSTRAINT "ChannelFailure_pkey" PRIMARY KEY ("channel")
);
