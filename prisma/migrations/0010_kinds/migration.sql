-- AlterTable
ALTER TABLE "Delivery" ADD COLUMN     "parentId" UUID,
ADD COLUMN     "part" JSONB;

-- CreateIndex
CREATE INDEX "Delivery_parentId_status_idx" ON "Delivery"("parentId", "status");
