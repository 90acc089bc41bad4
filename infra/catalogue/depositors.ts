import { UsageError } from '../../domain/failures';
import { depositorCode } from '../../domain/package/identifiers';
import type { EmbeddedRecord } from '../../domain/records/work-metadata';
import type { FolderNames } from '../../domain/sip/roles';
import type { Database } from './database';
import type { Depositor as DepositorRow } from './generated/client';
import { fromJson } from './json';

export interface Depositor {
  readonly number: number;
  readonly name: string;
  readonly contacts: readonly string[];
  readonly custody?: EmbeddedRecord;
  readonly rights?: EmbeddedRecord;
  readonly folderNames: FolderNames;
  /** The name of its own preservation plan. */
  readonly plan?: string;
}

/** The institution itself. */
export const OWN_DEPOSITOR = 1;

export async function addDepositor(db: Database, depositor: Pick<Depositor, 'number' | 'name'>): Promise<void> {
  await db.depositor.create({ data: depositor });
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
    depositors.find(({ name }) => name.toLowerCase() === wanted) ??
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
