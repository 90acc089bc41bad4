import { BadInput } from '../failures';
import { type DeliveredPath, pathToText } from '../naming/delivered-path';
import { naturalOrder } from '../naming/natural-order';
import { error, hold, isError, type Problem, warning } from '../problem';
import type { Profile } from '../profiles/profile';
import { type Defaults, settleAdministrative } from './administrative';
import { apart, attribute, type InheritedEvent, type RecordsOfFiles, type WorkFiles } from './attribute';
import { chooseDescription, type ReadRecord } from './choose';
import { asTitle, type Contents } from './contents';
import { withDistinctIds } from './distinct-ids';
import { preferMets } from './mets/prefer';
import { minimalDescription } from './minimal';
import { excessOf, readRecord } from './read-record';
import type { RecordKind } from './recognise';
import type { SuppliedStructure, WorkMetadata } from './work-metadata';

interface RecordFile {
  readonly path: DeliveredPath;
  readonly size: number;
  readonly kind: RecordKind;
  /** It lay beside the works of an `--each`, and applies to all of them. */
  readonly beside: boolean;
}

export interface WorkToDescribe extends Defaults {
  /** Of the work's folder. */
  readonly name: string;
  readonly profile: Profile;
  readonly records: readonly RecordFile[];
  /** All the work's files, for a supplied METS to point to. */
  readonly files: readonly DeliveredPath[];
  /** Without it, every record is about the work as a whole. */
  readonly content?: WorkFiles;
  readonly read: (path: DeliveredPath) => Promise<Uint8Array>;
  /** From `--title`. */
  readonly title?: string;
}

export interface DescribedWork {
  /** Absent only when a problem rejects the work. */
  readonly metadata?: WorkMetadata;
  readonly ofFiles?: RecordsOfFiles;
  readonly inherited?: readonly InheritedEvent[];
  readonly creation?: Contents['creation'];
  readonly structure?: SuppliedStructure;
  readonly problems: Problem[];
}

interface Unread {
  readonly kind: RecordKind;
  readonly problem: Problem;
}

const ADMINISTRATIVE: readonly RecordKind[] = ['custody', 'metsrights', 'premis', 'environment'];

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

  const { read, unread } = await readAll(work);
  const { records, structure, ...mets } = preferMets(read, work.files);
  const { chosen, undecided } = chooseDescription(records, work.name, work.profile);
  const given = asTitle(work.title);
  const description = chosen
    ? { title: chosen.title ?? given ?? work.name, descriptive: chosen.descriptive }
    : given !== undefined && minimalDescription(given, work.profile);

  const problems = [
    ...records.flatMap(({ name, warnings = [] }) => warnings.map((text) => warning('record-flawed', text, name))),
    ...unread.map(({ kind, problem }) => (description ? despiteDescription(kind, problem) : problem)),
    ...undecided.map(({ file, message }) => (description ? warning : error)('record-not-matched', message, file.name)),
    ...mets.problems,
  ];
  if (!description) return { structure, problems: [...problems, ...read.flatMap(whyNoDescription), NO_DESCRIPTION] };
  if (problems.some((problem) => isError(problem) && !problem.holds)) return { structure, problems };
  if (chosen && (chosen.title ?? given) === undefined) {
    problems.push(
      warning('no-title', 'It gives no title, so the work is listed by the name of its folder.', chosen.file.name),
    );
  }

  const { documents, events } = attribute(records, work.content ?? { objects: [], masters: [] });
  const administrative = settleAdministrative(documents, work);
  const [described, ...rivals] = records.filter(({ environment }) => environment);
  const { environment, creation } = described ?? {};
  for (const { name } of rivals)
    problems.push(warning('environment-not-used', `It is kept, but ${described?.name ?? ''} is used.`, name));
  const settled = apart(withDistinctIds({ ...description, ...administrative.sections, environment }));
  return { ...settled, inherited: events, creation, structure, problems: [...problems, ...administrative.problems] };
}

async function readAll(work: WorkToDescribe): Promise<{ read: (ReadRecord & RecordFile)[]; unread: Unread[] }> {
  const read: (ReadRecord & RecordFile)[] = [];
  const unread: Unread[] = [];
  for (const file of work.records.toSorted((a, b) => naturalOrder(a.path, b.path))) {
    const name = pathToText(file.path);
    const bytes = await work.read(file.path);
    try {
      read.push({ ...readRecord(file.kind, bytes), ...file, name });
    } catch (thrown) {
      if (!(thrown instanceof BadInput)) throw thrown;
      unread.push({ kind: file.kind, problem: error(thrown.code, thrown.message, name) });
    }
  }
  return { read, unread };
}

/** Another record can stand in for a description, but not for custody, rights, or a METS's page order and checksums. */
function despiteDescription(kind: RecordKind, problem: Problem): Problem {
  if (ADMINISTRATIVE.includes(kind)) return problem;
  return (kind === 'mets' ? hold : warning)(problem.code, `${problem.message} It is kept, but not used.`, problem.path);
}

function whyNoDescription({ kind, name, descriptions = [], holdings = [] }: ReadRecord): Problem[] {
  if (descriptions.length > 0 || ADMINISTRATIVE.includes(kind)) return [];
  let cause = 'It holds no descriptive record.';
  if (kind === 'mets') cause = 'None of its dmdSec sections holds MARC, MODS or Dublin Core about the work as a whole.';
  else if (holdings.length > 0) cause = 'It holds MARC holdings, but no bibliographic record.';
  return [warning('record-without-description', cause, name)];
}
