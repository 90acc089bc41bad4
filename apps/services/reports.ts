import { UsageError } from '../../domain/failures';
import { identifierIn } from '../../domain/package/identifiers';
import { isError } from '../../domain/problem';
import type { Seal } from '../../domain/reports/audit-facts';
import type { Document } from '../../domain/reports/document';
import { findPackage, type PackageRecord } from '../../infra/catalogue/packages';
import { drawUpActivity } from '../../infra/reports/activity';
import { drawUpAudit } from '../../infra/reports/audit';
import { type DocumentFile, fileOf, formatNamed } from '../../infra/reports/formats';
import { drawUpLoad } from '../../infra/reports/load';
import { verifyLog } from './audit';
import { maySee } from './caller';
import type { Context } from './context';
import { allowedDepositor, type DepositorLimit } from './depositor-limit';
import type { DepositKey } from './deposits';

interface Whose extends DepositorLimit {
  /** By number or name. */
  readonly depositor?: string;
}

export interface ActivityOrder extends Whose {
  readonly since?: Date;
  /** Not included. By default, now. */
  readonly until?: Date;
}

export interface AuditOrder extends Whose {
  /** A UUID, a unique prefix of one, or a package's path. */
  readonly package?: string;
  /** Also hold the whole event log against the stores, which takes time. */
  readonly verify?: boolean;
  readonly signal?: AbortSignal;
}

export async function reportActivity(context: Context, order: ActivityOrder = {}): Promise<Document> {
  const { since, until = new Date() } = order;
  if (since && since >= until) throw new UsageError('bad-period', 'The period ends before it starts. Check its dates.');
  const scope = { depositors: await depositorsOf(context, order), withNotes: order.depositors === undefined };
  return drawUpActivity(context.archive, { since, until }, scope);
}

export function reportLoad({ archive }: Context, { deposit, depositors }: DepositKey): Promise<Document> {
  return drawUpLoad(archive, deposit, depositors);
}

/** `intact` is there only if the log was verified. */
export async function reportAudit(
  context: Context,
  order: AuditOrder = {},
): Promise<{ document: Document; intact?: boolean }> {
  const depositors = await depositorsOf(context, order);
  const one = order.package === undefined ? undefined : await allowedPackage(context, order.package, depositors);
  const verdict = order.verify ? await verdictOnLog(context, order.signal) : undefined;
  return {
    document: await drawUpAudit(context.archive, { package: one, depositors, verdict }),
    intact: verdict?.intact,
  };
}

/** A report, a note or a listing as `html`, `pdf`, `csv` or `json`. */
export function documentAs(document: Document, format: string): Promise<DocumentFile> {
  return fileOf(document, formatNamed(format));
}

async function depositorsOf(context: Context, { depositor, depositors }: Whose): Promise<Whose['depositors']> {
  return depositor === undefined ? depositors : [(await allowedDepositor(context, depositor, depositors)).number];
}

/** Identifiers start with their depositor's number, so another's is refused before it is looked for. */
async function allowedPackage(
  { archive }: Context,
  reference: string,
  depositors: Whose['depositors'],
): Promise<PackageRecord> {
  if (maySee({ depositors }, (identifierIn(reference) ?? reference).toLowerCase()))
    return findPackage(archive.catalogue.db, reference);
  throw new UsageError(
    'unknown-package',
    `There is no package "${reference}" among those of the depositors asked about.`,
  );
}

async function verdictOnLog(context: Context, signal?: AbortSignal): Promise<Seal['verdict']> {
  const { intact, problems, stores } = await verifyLog(context, undefined, signal);
  return { intact, errors: problems.filter(isError).length, stores };
}
