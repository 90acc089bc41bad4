import type { MetsSurvey } from '../mets/revise/survey';
import { cleanFileName } from '../naming/clean';
import { pathFromText } from '../naming/delivered-path';
import { receivedFolderOfVersion } from '../package/layout';
import type { Happening } from '../premis/occasion';
import { withDistinctIds } from '../records/distinct-ids';
import type { LoneRecord } from '../records/lone-record';
import { receivedFolderOf } from '../records/recognise';
import type { EmbeddedRecord, WorkMetadata } from '../records/work-metadata';
import type { Amendment } from './amendment';
import { amendmentByEnvironment } from './environment';

const PARTS = ['descriptive', 'custody', 'rights'] as const;

type Part = (typeof PARTS)[number];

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

  const { metadata, superseded } = mets;
  const [held, given] = [(part: Part) => listOf(metadata, part), (part: Part) => listOf(record.metadata, part)];
  const parts = PARTS.filter((part) => given(part).length > 0 && markupOf(given(part)) !== markupOf(held(part)));
  if (parts.length === 0) return undefined;

  const earlier = [...superseded.descriptive, ...superseded.rights, ...metadata.source, ...metadata.provenance];
  const fresh = clearOf([...earlier, ...PARTS.flatMap(held)], parts.flatMap(given), metadata);
  const now = (part: Part): EmbeddedRecord[] =>
    parts.includes(part) ? fresh.splice(0, given(part).length) : held(part);
  const [descriptive, [custody = metadata.custody], rights] = [now('descriptive'), now('custody'), now('rights')];
  const replaced = (...among: Part[]): EmbeddedRecord[] => among.filter((part) => parts.includes(part)).flatMap(held);

  const changes = parts.map((part) => ({ part, from: schemaOf(held(part)), to: schemaOf(given(part)) }));
  return {
    summary: `New ${parts.join(' and ')} record: ${record.name}`,
    records: {
      metadata: { ...metadata, title: record.metadata.title ?? metadata.title, descriptive, custody, rights },
      superseded: {
        descriptive: [...superseded.descriptive, ...replaced('descriptive', 'custody')],
        rights: [...superseded.rights, ...replaced('rights')],
      },
    },
    received: [{ path, bytes: record.bytes }],
    schemaChange: changes.find(({ from, to }) => from !== to),
    happenings: changes.map((change) => recordChanged(change, record.name, path)),
    problems: record.problems,
  };
}

function recordChanged(
  { part, from, to }: { part: Part; from: string; to: string },
  name: string,
  path: string,
): Happening {
  return {
    type: from === to ? 'METADATA_MODIFICATION' : 'METADATA_TRANSFORMATION',
    about: part,
    outcome: 'success',
    detail: `New ${part} record, ${from === to ? `in ${to}` : `from ${from} to ${to}`}`,
    note: `Received as ${name}, and kept as ${path}. The earlier one stays in the METS, marked as superseded.`,
  };
}

/** The records that are in the METS come first, so it is the new ones whose IDs give way. */
function clearOf(kept: EmbeddedRecord[], fresh: EmbeddedRecord[], metadata: WorkMetadata): EmbeddedRecord[] {
  return withDistinctIds({ ...metadata, descriptive: [...kept, ...fresh] }).descriptive.slice(kept.length);
}

function listOf(metadata: LoneRecord['metadata'], part: Part): EmbeddedRecord[] {
  return [metadata[part] ?? []].flat();
}

/** Without what `withDistinctIds` put before an ID, so that a record equals its embedded copy. */
function markupOf(records: readonly EmbeddedRecord[]): string {
  return records.map(({ xml }) => xml.markup.trim().replace(/(?<=[" ])supplied\d+-/g, '')).join('');
}

function schemaOf([first]: readonly EmbeddedRecord[]): string {
  return first?.otherMdType ?? first?.mdType ?? '';
}
