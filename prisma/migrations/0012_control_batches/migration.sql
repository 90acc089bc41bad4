-- AlterTable
ALTER TABLE "Delivery" ADD COLUMN     "isControl" BOOLEAN NOT NULL DEFAULT false;
