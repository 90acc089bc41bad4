import { BadInput } from '../failures';
import type { MetsSurvey } from '../mets/revise/survey';
import { cleanFileName } from '../naming/clean';
import { pathFromText } from '../naming/delivered-path';
import { receivedFolderOfVersion } from '../package/layout';
import type { Happening } from '../premis/occasion';
import { warning } from '../problem';
import type { LoneRecord } from '../records/lone-record';
import { receivedFolderOf } from '../records/recognise';
import type { Amendment } from './amendment';
import { amendmentByEnvironment } from './environment';
import { type PartChange, succession } from './succession';

/** Each part that the record gives takes the place of the package's own. Nothing, if the package says the same already. */
export function amendmentByRecord(
  mets: Pick<MetsSurvey, 'metadata' | 'superseded' | 'outline'>,
  record: LoneRecord & { readonly name: string; readonly bytes: Uint8Array },
  version: number,
): Amendment | undefined {
  const name = cleanFileName(pathFromText(record.name));
  const path = `${receivedFolderOfVersion(version)}/${receivedFolderOf(record.kind)}/${name}`;
  if (record.metadata.environment)
    return amendmentByEnvironment(mets, record.metadata.environment, { ...record, path });

  const { records, changes } = succession(mets, record.metadata);
  if (changes.length === 0) return undefined;
  return {
    summary: `New ${changes.map(({ part }) => part).join(' and ')} record: ${record.name}`,
    records,
    received: [{ path, bytes: record.bytes }],
    schemaChange: changes.find(({ from, to }) => from !== to),
    happenings: changes.map((change) => recordChanged(change, record.name, path)),
    problems: record.problems,
  };
}

/** What a parent package can take of a record. Throws if that is nothing. */
export function recordForParent(name: string, record: LoneRecord): LoneRecord {
  const { custody, ...metadata } = record.metadata;
  if (!custody) return record;
  const reason = 'A parent package has no custody record: each of its issues or volumes has its own.';
  if (Object.keys(metadata).length === 0) throw new BadInput('parent-package', `${name}: ${reason} Update those.`);
  const leftOut = warning('custody-left-out', `Its custody record was not taken. ${reason}`, name);
  return { ...record, metadata, problems: [...record.problems, leftOut] };
}

function recordChanged({ part, from, to }: PartChange, name: string, path: string): Happening {
  return {
    type: from === to ? 'METADATA_MODIFICATION' : 'METADATA_TRANSFORMATION',
    about: part,
    outcome: 'success',
    detail: `New ${part} record, ${from === to ? `in ${to}` : `from ${from} to ${to}`}`,
    note: `Received as ${name}, and kept as ${path}. The earlier one stays in the METS, marked as superseded.`,
  };
}
