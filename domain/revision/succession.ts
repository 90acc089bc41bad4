import type { RevisedRecords } from '../mets/revise/revision';
import { withIdsApart } from '../records/distinct-ids';
import type { EmbeddedRecord, WorkMetadata } from '../records/work-metadata';

const PARTS = ['descriptive', 'custody', 'rights'] as const;

type Part = (typeof PARTS)[number];
type Given = Partial<Pick<WorkMetadata, 'title' | Part>>;

export interface PartChange {
  readonly part: Part;
  /** The schemas of the earlier record and of the later one. */
  readonly from: string;
  readonly to: string;
}

/** Each part that is given, and that differs, takes the place of the package's own, which is kept as superseded. */
export function succession(
  { metadata, superseded }: RevisedRecords,
  later: Given,
): { records: RevisedRecords; changes: PartChange[] } {
  const [held, given] = [(part: Part) => listOf(metadata, part), (part: Part) => listOf(later, part)];
  const parts = PARTS.filter((part) => given(part).length > 0 && markupOf(given(part)) !== markupOf(held(part)));

  // The records that are in the METS come first, so it is the new ones whose IDs give way.
  const earlier = [...superseded.descriptive, ...superseded.rights, ...metadata.source, ...metadata.provenance];
  const kept = [...earlier, ...PARTS.flatMap(held)];
  const fresh = withIdsApart([...kept, ...parts.flatMap(given)]).slice(kept.length);
  const now = (part: Part): EmbeddedRecord[] =>
    parts.includes(part) ? fresh.splice(0, given(part).length) : held(part);
  const [descriptive, [custody = metadata.custody], rights] = [now('descriptive'), now('custody'), now('rights')];
  const replaced = (...among: Part[]): EmbeddedRecord[] => among.filter((part) => parts.includes(part)).flatMap(held);

  return {
    records: {
      metadata: { ...metadata, title: later.title ?? metadata.title, descriptive, custody, rights },
      superseded: {
        descriptive: [...superseded.descriptive, ...replaced('descriptive', 'custody')],
        rights: [...superseded.rights, ...replaced('rights')],
      },
    },
    changes: parts.map((part) => ({ part, from: schemaOf(held(part)), to: schemaOf(given(part)) })),
  };
}

function listOf(metadata: Given, part: Part): EmbeddedRecord[] {
  return [metadata[part] ?? []].flat();
}

/** Without what `withIdsApart` put before an ID, so that a record equals its embedded copy. */
function markupOf(records: readonly EmbeddedRecord[]): string {
  return records.map(({ xml }) => xml.markup.trim().replace(/(?<=[" ])supplied\d+-/g, '')).join('');
}

function schemaOf([first]: readonly EmbeddedRecord[]): string {
  return first?.otherMdType ?? first?.mdType ?? '';
}
