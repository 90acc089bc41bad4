import { randomUUID } from 'node:crypto';
import {
  contactsFrom,
  defaultFrom,
  type Depositor,
  depositorName,
  depositorNumber,
  folderNamesFrom,
} from '../../domain/depositors/depositor';
import { depositorAdded, depositorChanged } from '../../domain/depositors/events';
import { depositorCode } from '../../domain/package/identifiers';
import { profileNamed } from '../../domain/profiles';
import { readLoneRecord } from '../../domain/records/lone-record';
import type { EmbeddedRecord } from '../../domain/records/work-metadata';
import { recordEvents } from '../../infra/archive/events';
import {
  addDepositor,
  findDepositor,
  holdingsByDepositor,
  listDepositors,
  updateDepositor,
} from '../../infra/catalogue/depositors';
import { newestApprovedPlan } from '../../infra/catalogue/plan-versions';
import type { Context } from './context';
import { showPlan } from './plans';

interface RecordFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** What is left out stays as it is, and `null` takes a value away. A list replaces the old one. */
export interface DepositorChange {
  readonly name?: string;
  readonly contacts?: readonly string[];
  readonly custody?: RecordFile | null;
  readonly rights?: RecordFile | null;
  /** A role for each name. */
  readonly folderNames?: Readonly<Record<string, string>>;
  readonly plan?: string | null;
}

export interface DepositorView extends Omit<Depositor, 'number' | 'custody' | 'rights'> {
  /** As it stands in identifiers. */
  readonly number: string;
  /** The XML of the record. */
  readonly custody?: string;
  readonly rights?: string;
  /** The version of its own plan that is in force. While there is none, the profile's plan applies. */
  readonly planVersion?: number;
  readonly packages: number;
  readonly bytes: number;
}

const LOCK = 'depositor bookkeeping';

export async function summariseDepositors(context: Context): Promise<DepositorView[]> {
  const { db } = context.archive.catalogue;
  return Promise.all((await listDepositors(db)).map(await viewer(context)));
}

export async function showDepositor(context: Context, reference: string): Promise<DepositorView> {
  return (await viewer(context))(await findDepositor(context.archive.catalogue.db, reference));
}

export function registerDepositor(
  context: Context,
  { number, ...given }: DepositorChange & { readonly name: string; readonly number?: string },
): Promise<DepositorView> {
  const { catalogue } = context.archive;
  return catalogue.locks.with(LOCK, async () => {
    const others = await listDepositors(catalogue.db);
    const identity = { number: depositorNumber(number, others), name: depositorName(given.name, others) };
    const bare = { ...identity, contacts: [], folderNames: {} };
    const depositor = await changed(context, bare, given);
    const happenings = [depositorAdded(bare), ...depositorChanged(bare, depositor)];
    await catalogue.transaction(async (db) => {
      await addDepositor(db, identity);
      await updateDepositor(db, depositor);
      await recordEvents(db, { key: randomUUID(), person: context.person }, happenings);
    });
    return (await viewer(context))(depositor);
  });
}

/** It bears on works that come from now on. Stored packages stay as they are. */
export function changeDepositor(context: Context, reference: string, change: DepositorChange): Promise<DepositorView> {
  const { catalogue } = context.archive;
  return catalogue.locks.with(LOCK, async () => {
    const before = await findDepositor(catalogue.db, reference);
    const after = await changed(context, before, change);
    await catalogue.transaction(async (db) => {
      await updateDepositor(db, after);
      await recordEvents(db, { key: randomUUID(), person: context.person }, depositorChanged(before, after));
    });
    return (await viewer(context))(after);
  });
}

async function changed(context: Context, before: Depositor, change: DepositorChange): Promise<Depositor> {
  const { catalogue, settings } = context.archive;
  const { name, contacts, folderNames, plan } = change;
  const others = (await listDepositors(catalogue.db)).filter(({ number }) => number !== before.number);
  const recordOf = (part: 'custody' | 'rights'): EmbeddedRecord | undefined => {
    const file = change[part];
    if (!file) return file === null ? undefined : before[part];
    const work = { workName: before.name, profile: profileNamed(settings.profile) };
    return defaultFrom(part, readLoneRecord(file.name, file.bytes, work), file.name);
  };
  const keptPlan = plan === null ? undefined : before.plan;
  return {
    number: before.number,
    name: name === undefined ? before.name : depositorName(name, others),
    contacts: contacts ? contactsFrom(contacts) : before.contacts,
    custody: recordOf('custody'),
    rights: recordOf('rights'),
    folderNames: folderNames ? folderNamesFrom(folderNames) : before.folderNames,
    plan: typeof plan === 'string' ? (await showPlan(context, { name: plan })).name : keptPlan,
  };
}

async function viewer({ archive }: Context): Promise<(depositor: Depositor) => Promise<DepositorView>> {
  const { db } = archive.catalogue;
  const holdings = await holdingsByDepositor(db);
  return async (depositor) => ({
    ...depositor,
    number: depositorCode(depositor.number),
    custody: depositor.custody?.xml.markup,
    rights: depositor.rights?.xml.markup,
    planVersion: depositor.plan === undefined ? undefined : (await newestApprovedPlan(db, depositor.plan))?.version,
    ...(holdings.get(depositor.number) ?? { packages: 0, bytes: 0 }),
  });
}
