-- AlterTable
ALTER TABLE "File" ADD COLUMN     "movedTo" TEXT;
