import { type Depositor, isSameName } from '../../domain/depositors/depositor';
import { UsageError } from '../../domain/failures';
import { depositorCode } from '../../domain/package/identifiers';
import type { EmbeddedRecord } from '../../domain/records/work-metadata';
import type { FolderNames } from '../../domain/sip/roles';
import type { Database } from './database';
import { type Depositor as DepositorRow, Prisma } from './generated/client';
import { fromJson, toJson } from './json';

export type { Depositor };

/** The institution itself. */
export const OWN_DEPOSITOR = 1;

export async function addDepositor(db: Database, depositor: Pick<Depositor, 'number' | 'name'>): Promise<void> {
  await db.depositor.create({ data: depositor });
}

export async function updateDepositor(db: Database, depositor: Depositor): Promise<void> {
  const { number, name, contacts, custody, rights, folderNames, plan } = depositor;
  const data = {
    name,
    contacts: [...contacts],
    custody: custody ? toJson(custody) : Prisma.DbNull,
    rights: rights ? toJson(rights) : Prisma.DbNull,
    folderNames: toJson(folderNames),
    plan: plan ?? null,
  };
  await db.depositor.update({ where: { number }, data });
}

export async function getDepositor(db: Database, number: number): Promise<Depositor> {
  return depositorOf(await db.depositor.findUniqueOrThrow({ where: { number } }));
}

export async function listDepositors(db: Database): Promise<Depositor[]> {
  return (await db.depositor.findMany({ orderBy: { number: 'asc' } })).map(depositorOf);
}

/** By its number as it stands in identifiers (`001`, `00a`), or by its name. */
export async function findDepositor(db: Database, reference: string): Promise<Depositor> {
  const wanted = reference.trim().toLowerCase();
  const depositors = await listDepositors(db);
  const found =
    depositors.find(({ name }) => isSameName(name, reference)) ??
    depositors.find(({ number }) => depositorCode(number) === wanted.padStart(3, '0'));
  if (found) return found;
  throw new UsageError(
    'unknown-depositor',
    `There is no depositor "${reference}". See "legajo depositor list", or add it with "legajo depositor add".`,
  );
}

export async function takePackageNumber(db: Database, number: number): Promise<number> {
  return (await db.depositor.update({ where: { number }, data: { lastPackage: { increment: 1 } } })).lastPackage;
}

export async function holdingsByDepositor(db: Database): Promise<Map<number, { packages: number; bytes: number }>> {
  const groups = await db.package.groupBy({ by: 'depositorId', _count: true, _sum: { bytes: true } });
  return new Map(
    groups.map((group) => [group.depositorId, { packages: group._count, bytes: Number(group._sum.bytes) }]),
  );
}

function depositorOf(row: DepositorRow): Depositor {
  return {
    number: row.number,
    name: row.name,
    contacts: row.contacts,
    custody: fromJson<EmbeddedRecord | undefined>(row.custody),
    rights: fromJson<EmbeddedRecord | undefined>(row.rights),
    folderNames: fromJson<FolderNames>(row.folderNames),
    plan: row.plan ?? undefined,
  };
}
