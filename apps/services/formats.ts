import { randomUUID } from 'node:crypto';
import { UsageError } from '../../domain/failures';
import type { HeldFormat } from '../../domain/formats/registry';
import { editedNotes, notesEdited } from '../../domain/formats/registry/notes';
import { recordEvents } from '../../infra/archive/events';
import { heldFormats } from '../../infra/archive/held-formats';
import { listFormatNotes, setFormatNotes } from '../../infra/catalogue/formats';
import type { Context } from './context';

export function listFormats({ archive }: Context): Promise<HeldFormat[]> {
  return heldFormats(archive.catalogue.db);
}

export async function showFormat(context: Context, puid: string): Promise<HeldFormat> {
  const format = (await listFormats(context)).find((each) => each.puid === puid.trim().toLowerCase());
  if (format) return format;
  throw new UsageError('format-not-held', `No file in the format "${puid}" is held. See "legajo formats list".`);
}

/** Each field that changes is logged, with its old and its new value. An empty value takes a note away. */
export async function editFormat(
  context: Context,
  reference: string,
  edits: Readonly<Record<string, string>>,
): Promise<HeldFormat> {
  const { catalogue } = context.archive;
  const { puid } = await showFormat(context, reference);
  await catalogue.locks.with('format registry', () =>
    catalogue.transaction(async (db) => {
      const before = (await listFormatNotes(db)).get(puid) ?? {};
      const after = editedNotes(before, edits);
      await setFormatNotes(db, puid, after);
      await recordEvents(db, { key: randomUUID(), person: context.person }, notesEdited(puid, before, after));
    }),
  );
  return showFormat(context, puid);
}
