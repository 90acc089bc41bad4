import { HEAD_BYTES } from '../delivery/entry';
import { BadInput } from '../failures';
import { type Problem, warning } from '../problem';
import type { Profile } from '../profiles/profile';
import { chooseDescription } from './choose';
import { excessOf, readRecord } from './read-record';
import { type RecordKind, recogniseRecord } from './recognise';
import type { WorkMetadata } from './work-metadata';

export interface LoneRecord {
  readonly kind: RecordKind;
  /** Only the parts that the file gives, to spread over the work's metadata. */
  readonly metadata: Partial<Pick<WorkMetadata, 'title' | 'descriptive' | 'custody' | 'rights' | 'environment'>>;
  /** Warnings only. */
  readonly problems: readonly Problem[];
}

/** A descriptive, custody, rights or environment record that an operator hands in by itself. Throws `BadInput`, naming the file. */
export function readLoneRecord(
  name: string,
  bytes: Uint8Array,
  work: { workName: string; profile: Profile },
): LoneRecord {
  try {
    const excess = excessOf(bytes.length);
    if (excess !== undefined) throw new BadInput('record-too-large', excess);
    const kind = kindOf(name, bytes);
    const file = { ...readRecord(kind, bytes), name, kind, beside: false };
    const { chosen, undecided } = chooseDescription([file], work.workName, work.profile);
    if (!chosen && undecided[0]) throw new BadInput('record-not-matched', undecided[0].message);

    const metadata = {
      ...(chosen && { descriptive: chosen.descriptive }),
      ...(chosen?.title !== undefined && { title: chosen.title }),
      ...(file.custody && { custody: file.custody }),
      ...(file.rights?.[0] && { rights: file.rights }),
      ...(file.environment && { environment: file.environment }),
    };
    if (Object.keys(metadata).length === 0)
      throw new BadInput('empty-record', 'It holds no description, custody or rights.');
    return { kind, metadata, problems: (file.warnings ?? []).map((text) => warning('record-flawed', text, name)) };
  } catch (thrown) {
    throw thrown instanceof BadInput ? new BadInput(thrown.code, `${name}: ${thrown.message}`) : thrown;
  }
}

function kindOf(name: string, bytes: Uint8Array): RecordKind {
  if (bytes.length === 0) throw new BadInput('empty-record', 'It is empty.');
  if (/\.ya?ml$/i.test(name)) return 'environment';
  const kind = recogniseRecord(name, bytes.subarray(0, HEAD_BYTES)) ?? (/\.[ct]sv$/i.test(name) ? 'csv' : undefined);
  if (kind !== undefined && kind !== 'ocr') return kind;
  throw new BadInput(
    'not-a-record',
    'It is none of the records that can be read: MARC 21 (ISO 2709 or MARCXML), MODS, Dublin Core, METS, CSV, ' +
      'EDM, ESE, datos_custodia, METSRights, PREMIS or an environment.yaml.',
  );
}
