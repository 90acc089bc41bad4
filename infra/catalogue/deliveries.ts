import { randomUUID } from 'node:crypto';
import type { ListedFile } from '../../domain/delivery/entry';
import type { Plan } from '../../domain/formats/plan/plan';
import type { DeliveryStatus } from '../../domain/ingest/standing';
import type { DeliveredPath } from '../../domain/naming/delivered-path';
import type { RecordsOfFiles } from '../../domain/records/attribute';
import type { PartFolder } from '../../domain/parents/parent';
import type { WorkMap, WorkMetadata } from '../../domain/records/work-metadata';
import type { Database } from './database';
import { type Delivery as DeliveryRow, Prisma } from './generated/client';
import { fromJson, toJson } from './json';

/** The columns are described in schema.prisma. */
export interface Delivery {
  readonly id: string;
  readonly runId: string;
  readonly position: number;
  readonly source: DeliveredPath;
  readonly name: DeliveredPath;
  readonly status: DeliveryStatus;
  readonly attempt: number;
  readonly operator: string;
  readonly worker: string | null;
  readonly fingerprint: string | null;
  readonly claim: string | null;
  readonly packageId: string | null;
  readonly packagePath: string | null;
  readonly duplicateOf: string | null;
  readonly joinedId: string | null;
  readonly beside?: Beside;
  readonly parentId: string | null;
  readonly part?: PartFolder;
  readonly isControl: boolean;
  readonly reviewed: boolean;
  readonly final: boolean;
  readonly storedIn: string[];
}

export interface Beside {
  readonly source: DeliveredPath;
  readonly files: readonly ListedFile[];
}

export type FoundWork = Pick<Delivery, 'source' | 'name' | 'beside'> & { readonly isControl?: boolean };

export type DeliveryChange = Partial<Omit<Delivery, 'id' | 'runId' | 'beside' | 'part'>>;

export interface WorkDescription {
  readonly metadata: WorkMetadata;
  readonly suppliedMap?: WorkMap<DeliveredPath>;
  readonly ofFiles?: RecordsOfFiles;
}

const BULKY = { plan: true, description: true } as const;

/** Doing it again adds nothing. */
export async function addDeliveries(
  db: Database,
  run: { id: string; startedBy: string },
  works: readonly FoundWork[],
): Promise<void> {
  const data = works.map((work, position) => ({
    ...work,
    beside: work.beside && toJson(work.beside),
    id: randomUUID(),
    runId: run.id,
    position,
    operator: run.startedBy,
  }));
  await db.delivery.createMany({ data, skipDuplicates: true });
}

export async function getDelivery(db: Database, id: string): Promise<Delivery> {
  return deliveryOf(await db.delivery.findUniqueOrThrow({ where: { id }, omit: BULKY }));
}

/** In the order in which they were found. */
export async function listDeliveries(
  db: Database,
  where: Partial<Pick<Delivery, 'id' | 'runId' | 'status' | 'claim' | 'parentId'>> & { position?: { gt: number } },
  limit?: number,
): Promise<Delivery[]> {
  const orderBy = [{ run: { startedAt: 'asc' } }, { position: 'asc' }] as const;
  return (await db.delivery.findMany({ where, omit: BULKY, orderBy: [...orderBy], take: limit })).map(deliveryOf);
}

/** By the start of their package's identifier, or of their own. */
export async function findDeliveries(db: Database, prefix: string): Promise<Delivery[]> {
  const found = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Delivery" WHERE ${prefix} <> ''
      AND (starts_with(id::text, lower(${prefix})) OR starts_with("packageId"::text, lower(${prefix}))) LIMIT 100`;
  return Promise.all(found.map(({ id }) => getDelivery(db, id)));
}

export async function countDeliveries(db: Database, runId: string): Promise<Partial<Record<DeliveryStatus, number>>> {
  const groups = await db.delivery.groupBy({ by: ['status'], where: { runId }, _count: true });
  return Object.fromEntries(groups.map((group) => [group.status, group._count]));
}

export async function updateDelivery(db: Database, id: string, change: DeliveryChange): Promise<void> {
  await db.delivery.update({ where: { id }, data: change, select: { id: true } });
}

export async function addStoredIn(db: Database, id: string, storeId: string): Promise<void> {
  await db.delivery.update({ where: { id }, data: { storedIn: { push: storeId } }, select: { id: true } });
}

/** False if another delivery has the claim. */
export async function takeClaim(db: Database, id: string, fingerprint: string): Promise<boolean> {
  try {
    await updateDelivery(db, id, { claim: fingerprint });
    return true;
  } catch (thrown) {
    if (thrown instanceof Prisma.PrismaClientKnownRequestError && thrown.code === 'P2002') return false;
    throw thrown;
  }
}

export async function setDeliveryPlan(db: Database, id: string, plan: Plan): Promise<void> {
  await db.delivery.update({ where: { id }, data: { plan: toJson(plan) }, select: { id: true } });
}

export async function planOfDelivery(db: Database, id: string): Promise<Plan> {
  return fromJson<Plan>((await db.delivery.findUniqueOrThrow({ where: { id }, select: { plan: true } })).plan);
}

export async function setDescription(
  db: Database,
  id: string,
  description: WorkDescription | undefined,
): Promise<void> {
  const value = description ? toJson(description) : Prisma.DbNull;
  await db.delivery.update({ where: { id }, data: { description: value }, select: { id: true } });
}

export async function descriptionOf(db: Database, id: string): Promise<WorkDescription | undefined> {
  const row = await db.delivery.findUniqueOrThrow({ where: { id }, select: { description: true } });
  return fromJson<WorkDescription | undefined>(row.description);
}

function deliveryOf(row: Omit<DeliveryRow, keyof typeof BULKY>): Delivery {
  return {
    ...row,
    beside: fromJson<Beside | undefined>(row.beside),
    part: fromJson<PartFolder | undefined>(row.part),
    source: row.source as DeliveredPath,
    name: row.name as DeliveredPath,
    status: row.status as DeliveryStatus,
  };
}
