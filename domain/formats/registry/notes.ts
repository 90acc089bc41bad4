import { UsageError } from '../../failures';
import type { Happening } from '../../premis/occasion';
import { RISKS } from '../plan/plan';

/** What people may write of a format, each with the values that it is limited to, if any. */
const FIELDS = {
  localId: undefined,
  description: undefined,
  extensions: undefined,
  mimeType: undefined,
  risk: RISKS,
  targets: undefined,
  tools: undefined,
  related: undefined,
  content: ['binary', 'text'],
  byteOrder: undefined,
  signatures: undefined,
  compression: undefined,
  characterEncoding: undefined,
  dependencies: undefined,
  rights: undefined,
  properties: undefined,
} as const;

export type NoteField = keyof typeof FIELDS;
export type FormatNotes = Readonly<Partial<Record<NoteField, string>>>;

export const NOTE_FIELDS = Object.keys(FIELDS) as readonly NoteField[];

const MAX_LENGTH = 10_000;

/** An empty value takes a note away. `byte-order`, `Byte order` and `byteOrder` are one field. */
export function editedNotes(notes: FormatNotes, edits: Readonly<Record<string, string>>): FormatNotes {
  const edited = new Map(Object.entries(notes));
  for (const [name, written] of Object.entries(edits)) {
    const field = fieldNamed(name);
    if (written.trim() === '') edited.delete(field);
    else edited.set(field, valueOf(field, written.trim()));
  }
  return Object.fromEntries(edited);
}

/** An event for each field that differs. */
export function notesEdited(puid: string, before: FormatNotes, after: FormatNotes): Happening[] {
  const shown = (value?: string): string => (value === undefined ? 'not set' : `"${value}"`);
  return NOTE_FIELDS.filter((field) => before[field] !== after[field]).map((field) => ({
    type: 'administration',
    about: field,
    outcome: 'success',
    detail: `Format registry: ${field} of ${puid} changed`,
    note: `It was ${shown(before[field])}, and is now ${shown(after[field])}.`,
  }));
}

function fieldNamed(name: string): NoteField {
  const field = NOTE_FIELDS.find((each) => each.toLowerCase() === name.toLowerCase().replace(/[\s_-]/g, ''));
  if (field) return field;
  throw new UsageError('unknown-field', `"${name}" cannot be edited. The fields are ${NOTE_FIELDS.join(', ')}.`);
}

function valueOf(field: NoteField, value: string): string {
  if (value.length > MAX_LENGTH) throw new UsageError('bad-value', `"${field}" takes up to 10,000 characters.`);
  const allowed: readonly string[] | undefined = FIELDS[field];
  if (!allowed) return value;
  if (allowed.includes(value.toLowerCase())) return value.toLowerCase();
  throw new UsageError('bad-value', `"${field}" cannot be "${value}". Use one of ${allowed.join(', ')}.`);
}
