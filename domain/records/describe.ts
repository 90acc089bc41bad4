import { BadInput } from '../failures';
import { type DeliveredPath, pathToText } from '../naming/delivered-path';
import { error, hold, isError, type Problem, warning } from '../problem';
import type { Profile } from '../profiles/profile';
import { chooseDescription, type ReadRecord } from './choose';
import { asTitle } from './contents';
import { custodyBy } from './custody';
import { minimalDescription } from './minimal';
import { excessOf, readRecord } from './read-record';
import type { RecordKind } from './recognise';
import { UNDETERMINED_RIGHTS } from './rights';
import type { EmbeddedRecord, SuppliedStructure, WorkMetadata } from './work-metadata';

interface RecordFile {
  readonly path: DeliveredPath;
  readonly size: number;
  readonly kind: RecordKind;
  /** It lay beside the works of an `--each`, and applies to all of them. */
  readonly beside: boolean;
}

export interface WorkToDescribe {
  /** Of the work's folder. */
  readonly name: string;
  readonly profile: Profile;
  readonly records: readonly RecordFile[];
  /** All the work's files, for a supplied METS to point to. */
  readonly files: readonly DeliveredPath[];
  readonly read: (path: DeliveredPath) => Promise<Uint8Array>;
  /** From `--title`. */
  readonly title?: string;
  readonly institution: string;
  readonly depositor: { readonly custody?: EmbeddedRecord; readonly rights?: EmbeddedRecord };
}

export interface DescribedWork {
  /** Absent only when a problem rejects the work. */
  readonly metadata?: WorkMetadata;
  readonly structure?: SuppliedStructure;
  readonly problems: Problem[];
}

const NO_DESCRIPTION = error(
  'no-description',
  'The work has no descriptive record. Put one in its folder: MARC 21 (ISO 2709 or MARCXML), MODS, Dublin Core, ' +
    'a METS that holds one of these, or a metadata.csv with a "title" column. Or give it a title with --title.',
);

/** Reads a work's records, and settles its description, custody and rights. */
export async function describeWork(work: WorkToDescribe): Promise<DescribedWork> {
  const tooLarge = work.records.flatMap(({ path, size }) => {
    const excess = excessOf(size);
    return excess === undefined ? [] : [error('record-too-large', excess, pathToText(path))];
  });
  if (tooLarge.length > 0) return { problems: tooLarge };

  const { files, unread } = await readAll(work);
  const { chosen, undecided } = chooseDescription(files, work.name, work.profile);
  const given = asTitle(work.title);
  const description = chosen
    ? { title: chosen.title ?? given ?? work.name, descriptive: chosen.descriptive }
    : given !== undefined && minimalDescription(given, work.profile);

  const problems = [
    ...files.flatMap(({ name, warnings = [] }) => warnings.map((text) => warning('record-repaired', text, name))),
    ...unread.map(({ kind, problem }) => (description ? despiteDescription(kind, problem) : problem)),
    ...undecided.map(({ file, message }) => (description ? warning : error)('record-not-matched', message, file.name)),
  ];
  if (!description) return { problems: [...problems, NO_DESCRIPTION] };
  if (problems.some((problem) => isError(problem) && !problem.holds)) return { problems };

  const custody = files.find((file) => file.custody)?.custody ?? work.depositor.custody;
  const rights = files.flatMap((file) => file.rights ?? []);
  const metadata = {
    ...description,
    custody: custody ?? custodyBy(work.institution),
    rights: rights.length > 0 ? rights : [work.depositor.rights ?? UNDETERMINED_RIGHTS],
    source: files.flatMap((file) => file.source ?? []),
    provenance: files.flatMap((file) => file.provenance ?? []),
  };
  return { metadata, problems };
}

async function readAll(work: WorkToDescribe): Promise<{ files: ReadRecord[]; unread: { kind: RecordKind; problem: Problem }[] }> {
  const files: ReadRecord[] = [];
  const unread: { kind: RecordKind; problem: Problem }[] = [];
  for (const { path, kind, beside } of work.records) {
    const name = pathToText(path);
    const bytes = await work.read(path);
    try {
      files.push({ ...readRecord(kind, bytes), name, kind, beside });
    } catch (thrown) {
      if (!(thrown instanceof BadInput)) throw thrown;
      unread.push({ kind, problem: error(thrown.code, thrown.message, name) });
    }
  }
  return { files, unread };
}

/** Another record can stand in for a description, but not for custody, rights, or a METS's page order and checksums. */
function despiteDescription(kind: RecordKind, problem: Problem): Problem {
  if (kind === 'custody' || kind === 'metsrights' || kind === 'premis') return problem;
  return (kind === 'mets' ? hold : warning)(problem.code, `${problem.message} It is kept, but not used.`, problem.path);
}
