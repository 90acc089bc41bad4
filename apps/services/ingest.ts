import { randomUUID } from 'node:crypto';
import { realpath, stat } from 'node:fs/promises';
import { mediumLabelled } from '../../domain/deposits/contents';
import type { Deposit } from '../../domain/deposits/deposit';
import { withReadings } from '../../domain/deposits/readings';
import { codeOf, messageOf, Outage, UsageError } from '../../domain/failures';
import { filingFolder, fondsFolder } from '../../domain/ingest/filing';
import type { IngestRequest } from '../../domain/ingest/request';
import { type DeliveredPath, pathFromBytes, pathFromText, pathToText } from '../../domain/naming/delivered-path';
import { parentKindOf } from '../../domain/parents/parent';
import { profileNamed } from '../../domain/profiles';
import type { Archive } from '../../infra/archive/archive';
import { surveyStores } from '../../infra/archive/stores';
import { systemPath } from '../../infra/bytes/system-path';
import { findDepositor, OWN_DEPOSITOR } from '../../infra/catalogue/depositors';
import { createRun } from '../../infra/catalogue/runs';
import { alterDeposit } from '../../infra/deposits/change';
import { findDeposit } from '../../infra/deposits/deposits';
import { isS3Url } from '../../infra/s3/location';
import { openSource } from '../../infra/sources/open-source';
import type { EngineContext } from './context';
import type { RunKey } from './engine';

/** As a person gives it. Whatever is left out has its default. */
export interface IngestOrder extends Partial<Omit<IngestRequest, 'depositor'>> {
  readonly sources: readonly DeliveredPath[];
  readonly depositor?: string;
  /** The label of the deposit's medium that the sources are on, where their paths do not tell it. */
  readonly medium?: string;
}

/** Records the run and starts it. What is wrong with the order is refused here; what is wrong with a work, by the run. */
export async function startIngest({ archive, person, engine }: EngineContext, order: IngestOrder): Promise<RunKey> {
  const deposit = await depositOf(archive, order);
  const request = await requestOf(archive, order, deposit);
  for (const source of request.sources) await requireOutsideArchive(archive, source);
  if (!request.checkOnly) await requireStore(archive);

  const run: RunKey = { id: randomUUID(), kind: request.checkOnly ? 'check' : 'ingest' };
  await archive.catalogue.transaction(async (db) => {
    await createRun(db, { ...run, request, startedBy: person });
    if (!deposit || request.checkOnly) return;
    const reading = { id: run.id, sources: request.sources, medium: order.medium };
    await alterDeposit(db, person, deposit.number, (before) => withReadings(before, reading));
  });
  await engine.start(run);
  return run;
}

/** Needs no archive, so a slip in a path is told before any service is started. */
export async function requireSource(source: DeliveredPath): Promise<void> {
  openSource(source, process.env);
  if (isS3Url(source)) return;
  try {
    await stat(systemPath(source));
  } catch (thrown) {
    const cause = codeOf(thrown) === 'ENOENT' ? 'does not exist' : `cannot be reached (${messageOf(thrown)})`;
    throw new UsageError('no-such-path', `${pathToText(source)} ${cause}. Give the folder of a delivery.`);
  }
}

async function depositOf({ catalogue }: Archive, order: IngestOrder): Promise<Deposit | undefined> {
  if (order.deposit === undefined) {
    if (order.medium === undefined) return undefined;
    throw new UsageError('medium-without-deposit', 'A medium belongs to a deposit. Give --deposit as well.');
  }
  const deposit = await findDeposit(catalogue.db, order.deposit);
  if (order.medium !== undefined) mediumLabelled(deposit, order.medium);
  return deposit;
}

async function requestOf(
  { settings, catalogue }: Archive,
  order: IngestOrder,
  deposit?: Deposit,
): Promise<IngestRequest> {
  const each = Boolean(order.each) || Boolean(order.merge);
  const { review = false, strict = false, again = false, checkOnly = false } = order;
  const title = order.title?.trim();
  if (title === '') throw new UsageError('empty-title', 'The title is empty. Give one, or leave --title out.');
  if (order.merge) requireDiscs(order);
  const profile = profileNamed(order.profile ?? settings.profile);
  // The norm for media art allows no METS that points to another.
  if (parentKindOf(order.kind) && !profile.hasMapOfWork) {
    const message = `The profile ${profile.name} has no parent packages. Give --profile library, or ingest the parts with --each.`;
    throw new UsageError('kind-not-in-profile', message);
  }
  return {
    sources: [...new Set(order.sources)],
    profile: profile.name,
    kind: order.kind,
    merge: order.merge,
    depositor:
      order.depositor === undefined
        ? (deposit?.depositor ?? OWN_DEPOSITOR)
        : (await findDepositor(catalogue.db, order.depositor)).number,
    fonds: fondsFolder(pathFromText(order.fonds ?? 'general')),
    collection: filingFolder('collection', pathFromText(order.collection ?? 'general')),
    deposit: deposit?.number.toString(),
    ...{ each, review, strict, again, checkOnly, title },
  };
}

function requireDiscs({ sources, kind }: IngestOrder): void {
  if (kind === 'listing')
    throw new UsageError(
      'bad-merge',
      'Each disc has listings of its own, so --merge cannot be used with --kind listing.',
    );
  const names = new Set(sources.map((source) => openSource(source, process.env).name));
  if (!names.has(pathFromText('')) && names.size === sources.length) return;
  throw new UsageError('bad-merge', 'Each disc must be a folder with a name of its own, by which it is recorded.');
}

/** A delivery that holds the staging folder would grow as it is read. */
async function requireOutsideArchive({ home, stagingRoot }: Archive, source: DeliveredPath): Promise<void> {
  if (isS3Url(source)) return;
  await requireSource(source);
  const real = async (path: string | Buffer): Promise<string> =>
    `${pathFromBytes(await realpath(path, 'buffer').catch(() => Buffer.from(path))).replace(/\/$/, '')}/`;
  const folder = await real(systemPath(source));
  for (const own of [home.root, stagingRoot]) {
    if (!(await real(own)).startsWith(folder)) continue;
    throw new UsageError(
      'source-holds-home',
      `${pathToText(source)} holds Legajo's own folder, ${own}. Give the folder of a delivery.`,
    );
  }
}

async function requireStore(archive: Archive): Promise<void> {
  const { online, offline } = await surveyStores(archive);
  if (online.length > 0) return;
  throw new Outage(
    'no-store-online',
    ['No store is online.', ...offline.map(({ record, reason }) => `${record.name}: ${reason}`)].join('\n'),
  );
}
