import { BadInput, UsageError } from '../failures';
import { fold } from '../naming/clean';
import { MAX_DEPOSITOR } from '../package/identifiers';
import type { LoneRecord } from '../records/lone-record';
import type { EmbeddedRecord } from '../records/work-metadata';
import { type FolderNames, OBJECT_ROLES, type Role } from '../sip/roles';

export interface Depositor {
  readonly number: number;
  readonly name: string;
  readonly contacts: readonly string[];
  /** For works that come with none. */
  readonly custody?: EmbeddedRecord;
  readonly rights?: EmbeddedRecord;
  readonly folderNames: FolderNames;
  /** The name of its own preservation plan. */
  readonly plan?: string;
}

export const FOLDER_ROLES: readonly Role[] = [...OBJECT_ROLES, 'metadata'];

const MAX_NAME_LENGTH = 200;

/** Names that differ only in case, spacing or the encoding of their accents are one name. */
export function isSameName(one: string, other: string): boolean {
  return tidy(one).toLowerCase() === tidy(other).toLowerCase();
}

export function depositorName(typed: string, others: readonly Depositor[]): string {
  const name = tidy(typed);
  // A command takes a depositor by name or by number, so a name must not read as another's number.
  if (/^(\d{0,3}|0[0-9a-f]{2})$/i.test(name) || name.length > MAX_NAME_LENGTH) {
    const rule = `up to ${MAX_NAME_LENGTH} characters that do not read as a depositor's number`;
    throw new UsageError('bad-depositor-name', `"${name}" cannot be a depositor's name. Give ${rule}.`);
  }
  const namesake = others.find((other) => isSameName(other.name, name));
  if (namesake) throw new UsageError('depositor-exists', `There is already a depositor named "${namesake.name}".`);
  return name;
}

/** The one that was typed, in hexadecimal as it stands in identifiers, or else the lowest that is free. */
export function depositorNumber(typed: string | undefined, others: readonly Depositor[]): number {
  if (typed === undefined) {
    const taken = new Set(others.map(({ number }) => number));
    for (let number = 1; number <= MAX_DEPOSITOR; number++) if (!taken.has(number)) return number;
    throw new UsageError('too-many-depositors', `An archive can have ${MAX_DEPOSITOR} depositors, and has them all.`);
  }
  const number = /^[0-9a-f]{1,3}$/i.test(typed.trim()) ? Number.parseInt(typed, 16) : 0;
  if (number === 0) {
    throw new UsageError('bad-depositor-number', `"${typed}" is no depositor's number. They go from 001 to fff.`);
  }
  const holder = others.find((other) => other.number === number);
  if (holder) throw new UsageError('depositor-exists', `The number ${typed} is that of "${holder.name}".`);
  return number;
}

export function contactsFrom(typed: readonly string[]): string[] {
  return [...new Set(typed.map(tidy).filter((contact) => contact !== ''))];
}

export function folderNamesFrom(typed: Readonly<Record<string, string>>): FolderNames {
  const refusal = (message: string): UsageError => new UsageError('bad-folder-name', message);
  const folders = new Map<string, [string, Role]>();
  for (const [written, word] of Object.entries(typed)) {
    const name = written.trim().normalize('NFC');
    if (name === '' || name.includes('/')) throw refusal(`"${written}" is not the name of one folder.`);
    const role = FOLDER_ROLES.find((each) => [fold(each), `${fold(each)}s`].includes(fold(word)));
    if (!role) throw refusal(`The folder "${name}" cannot hold "${word}". Use one of ${FOLDER_ROLES.join(', ')}.`);
    const [twin, roleOfTwin = role] = folders.get(fold(name)) ?? [];
    if (roleOfTwin !== role) throw refusal(`"${twin}" and "${name}" are one folder name, so they take one role.`);
    folders.set(fold(name), [name, role]);
  }
  return Object.fromEntries(folders.values());
}

/** The custody, or the one statement of rights, that a file gives. */
export function defaultFrom(part: 'custody' | 'rights', { metadata }: LoneRecord, fileName: string): EmbeddedRecord {
  const [record, ...others] = [metadata[part] ?? []].flat();
  if (!record) {
    const wanted = part === 'custody' ? 'a datos_custodia.xml' : 'a METSRights or PREMIS rights file';
    throw new BadInput('wrong-record', `${fileName}: It states no ${part}. Give ${wanted}.`);
  }
  if (others.every(({ xml }) => xml.markup === record.xml.markup)) return record;
  throw new BadInput('wrong-record', `${fileName}: It holds several rights records. Give a file with one.`);
}

function tidy(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}
