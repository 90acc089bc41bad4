import { BadInput } from '../../domain/failures';
import { pathToText } from '../../domain/naming/delivered-path';
import { error, isError, lineOf } from '../../domain/problem';
import { PROFILES } from '../../domain/profiles';
import { readLoneRecord } from '../../domain/records/lone-record';
import { MAX_UPDATE_BYTES, type RecordChange } from '../../domain/revision/change';
import { readRecordTable } from '../../domain/revision/record-table';
import { byteSize, counted } from '../../domain/wording';
import { findPackage, isRegistered } from '../../infra/catalogue/packages';
import type { EngineContext } from './context';
import type { RunKey } from './engine';
import { startRevisions } from './revisions';

interface HandedIn {
  readonly name: string;
  readonly bytes: Buffer;
}

const FAULTS_QUOTED = 20;

/** A record that cannot be used is refused here, before a run is started. */
export async function startMetadataUpdate(context: EngineContext, reference: string, file: HandedIn): Promise<RunKey> {
  requireWithinLimit(file);
  const record = await findPackage(context.archive.catalogue.db, reference);
  const profile = PROFILES.find(({ name }) => name === record.profile);
  if (!profile) throw new BadInput('unknown-profile', `${record.path} has the unknown profile "${record.profile}".`);
  readLoneRecord(file.name, file.bytes, { workName: pathToText(record.deliveredName), profile });
  return startRevisions(context, [{ packageId: record.id, change: changeOf(file) }]);
}

/** A row for each package. If any row cannot be used, no package is changed. */
export async function startMetadataUpdates(context: EngineContext, file: HandedIn): Promise<RunKey> {
  requireWithinLimit(file);
  const { rows, problems } = readRecordTable(file.name, file.bytes);
  for (const { line, packageId } of rows) {
    if (await isRegistered(context.archive.catalogue.db, packageId)) continue;
    problems.push(error('row-refused', `Line ${line} names ${packageId}, which is not in the archive.`, file.name));
  }
  const faults = problems.filter(isError).map(lineOf);
  if (faults.length > 0) {
    const verdict = `${counted(faults.length, 'row')} cannot be used, so no package was changed.`;
    throw new BadInput('rows-refused', [verdict, ...faults.slice(0, FAULTS_QUOTED)].join('\n'));
  }

  const name = `${file.name.replace(/\.[^.]*$/, '')}.csv`;
  const changes = rows.map(({ packageId, record }) => ({ packageId, change: changeOf({ name, bytes: record }) }));
  return startRevisions(context, changes, problems);
}

function changeOf({ name, bytes }: HandedIn): RecordChange {
  return { kind: 'record', name, base64: bytes.toString('base64') };
}

function requireWithinLimit({ name, bytes }: HandedIn): void {
  if (bytes.length <= MAX_UPDATE_BYTES) return;
  throw new BadInput(
    'file-too-large',
    `${name} takes ${byteSize(bytes.length)}, and the limit is ${byteSize(MAX_UPDATE_BYTES)}.`,
  );
}
