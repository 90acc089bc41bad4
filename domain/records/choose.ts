import { fold } from '../naming/clean';
import type { Profile } from '../profiles/profile';
import type { Contents, Description } from './contents';
import type { RecordKind } from './recognise';
import type { EmbeddedRecord } from './work-metadata';

/** A file that was read. */
export interface ReadRecord extends Contents {
  /** As a person would type it. */
  readonly name: string;
  readonly kind: RecordKind;
  /** It lay beside the works of an `--each`. */
  readonly beside: boolean;
}

export interface Choice {
  readonly chosen?: { readonly file: ReadRecord; readonly title?: string; readonly descriptive: EmbeddedRecord[] };
  /** Records that would have come first, had one of them, and only one, named the work. */
  readonly undecided: readonly Undecided[];
}

interface Undecided {
  readonly file: ReadRecord;
  readonly message: string;
}

interface Candidate extends Description {
  readonly file: ReadRecord;
}

/** The record that describes the work, then its holdings. */
export function chooseDescription(files: readonly ReadRecord[], workName: string, profile: Profile): Choice {
  const candidates = files.flatMap((file) => (file.descriptions ?? []).map((found) => ({ ...found, file })));
  const undecided: Undecided[] = [];
  const winners: Candidate[] = [];
  for (const rivals of inRanks(candidates, profile)) {
    const fitting = fittingAmong(rivals, workName);
    const [only] = fitting.length === 1 ? fitting : [];
    const file = (only ?? rivals[0])?.file;
    if (only && only.fault === undefined) winners.push(only);
    else if (file && winners.length === 0) {
      undecided.push({ file, message: only?.fault ?? whyUndecided(rivals, fitting.length, workName) });
    }
  }

  const [first] = winners;
  if (!first) return { undecided };
  // A serial's MARC record is about the whole run, and the MODS that comes with it about this issue.
  const issue = first.isSerial
    ? winners.findLast(({ schema, file }) => schema === 'mods' && (first.file.beside || !file.beside))
    : undefined;
  const best = issue ?? winners.find(({ title }) => title !== undefined) ?? first;
  const described = issue ? [issue, first] : [best];
  const holdings = described.filter(({ schema }) => schema === 'marc').flatMap((marc) => holdingsOf(marc, files));
  const descriptive = [...described.map(({ record }) => record), ...holdings];
  const title = best.title ?? best.label ?? first.title;
  return { chosen: { file: best.file, title, descriptive }, undecided };
}

/** Europeana's comes last; the work's own before those beside it; then by schema; a file of its own before a METS. */
function inRanks(candidates: readonly Candidate[], { preferredSchemas }: Profile): Candidate[][] {
  const ranks = new Map<string, Candidate[]>();
  for (const candidate of candidates) {
    const { kind, beside } = candidate.file;
    const schema = [...preferredSchemas, candidate.schema].indexOf(candidate.schema);
    const rank = [kind === 'ese', kind === 'edm', beside, schema, kind === 'mets', kind === 'csv'].map(Number).join('');
    const rivals = ranks.get(rank) ?? [];
    rivals.push(candidate);
    ranks.set(rank, rivals);
  }
  return [...ranks.keys()].sort().map((rank) => ranks.get(rank) ?? []);
}

function fittingAmong(rivals: readonly Candidate[], workName: string): Candidate[] {
  const distinct = withoutCopies(rivals);
  const [lone] = distinct;
  // A lone row beside the works that names one of them is not about the others.
  const isForAnother = lone?.file.beside === true && lone.file.kind === 'csv' && lone.names.length > 0;
  if (distinct.length === 1 && !isForAnother) return distinct;

  for (const spelling of [(name: string) => name.trim().normalize('NFC'), fold]) {
    const wanted = spelling(workName);
    const named = distinct.filter(({ names }) => names.some((name) => spelling(name) === wanted));
    if (named.length > 0) return named;
  }
  return [];
}

/** One record often comes twice, as ISO 2709 and as MARCXML. Within one file, only the very same record is a copy. */
function withoutCopies(rivals: readonly Candidate[]): Candidate[] {
  const firsts = new Map<string, Candidate>();
  return rivals.filter((candidate) => {
    const { schema, names, title, file, record } = candidate;
    const identity = JSON.stringify(schema === 'marc' && names.length > 0 ? names : [title, names]);
    const first = firsts.get(identity);
    if (!first) firsts.set(identity, candidate);
    return !first || (first.file === file && first.record.xml.markup !== record.xml.markup);
  });
}

function whyUndecided(rivals: readonly Candidate[], fitting: number, workName: string): string {
  const files = new Set(rivals.map(({ file }) => file.name));
  const where =
    files.size > 1 ? `in it and in ${[...files].slice(1, 4).join(', ')}${files.size > 4 ? '…' : ''}` : 'in it';
  const { schema, file } = rivals[0] ?? {};
  const key =
    file?.kind === 'csv' ? 'its "filename" or "folder" column' : schema === 'marc' ? 'field 001' : 'an identifier';
  return fitting === 0
    ? `No record ${where} (there are ${rivals.length}) names the folder "${workName}" in ${key}.`
    : `${fitting} different records ${where} name the folder "${workName}" in ${key}, and only one may.`;
}

function holdingsOf(marc: Candidate, files: readonly ReadRecord[]): EmbeddedRecord[] {
  const titles = files.flatMap(({ descriptions = [] }) => descriptions).filter(({ schema }) => schema === 'marc');
  const isOnlyTitle = new Set(titles.map(({ names }) => names[0])).size === 1;
  const heldIn = ({ holdings = [] }: ReadRecord): EmbeddedRecord[] =>
    holdings
      .filter(({ of }) => isOnlyTitle || (of !== undefined && marc.names.includes(of)))
      .map(({ record }) => record);

  // The copies of a record bring copies of its holdings, so only one source is taken.
  const apart = files.filter(({ descriptions }) => !descriptions?.length).flatMap(heldIn);
  return [heldIn(marc.file), apart, ...files.map(heldIn)].find((held) => held.length > 0) ?? [];
}
