import { type CaptureNote, isCaptureNote, MAX_CAPTURE_NOTE_BYTES, readCaptureNote } from '../delivery/capture-note';
import type { DeliveredBytes } from '../delivery/entry';
import { groupBy } from '../mets/grouping';
import { fold, splitName } from '../naming/clean';
import { type DeliveredPath, folderOf, nameOf, pathToText } from '../naming/delivered-path';
import type { Happening } from '../premis/occasion';
import { type Problem, warning } from '../problem';
import type { Sip } from '../sip/arrange';
import { SIDECAR_SUFFIX } from '../sip/sort';
import { isObject, type ObjectEntry, type StagedFile } from './entries';
import { captured } from './events/object';

type DeliveredObject = StagedFile & ObjectEntry;

const UNREADABLE = 'it needs a line each for the device, the applications, the person and the organisation';
const UNCLAIMED = 'no file beside it has its name, and it is not named after the work';

/**
 * The events that a work's `…_mdcapt.txt` report. A note speaks of the file that has its name. One that is named after
 * the work, or after its own folder, speaks of every file beside it that has no note.
 */
export async function capturesAmong(
  work: { name: DeliveredPath; files: readonly StagedFile[]; subjects: Sip['subjects'] },
  bytes: DeliveredBytes,
): Promise<{ happenings: Happening[]; problems: Problem[] }> {
  const objects = work.files.filter((file): file is DeliveredObject => isObject(file));
  const content = objects.filter(({ placement }) => placement.role !== 'control');
  const byPath = new Map(content.map((file) => [file.path, file]));
  const byFolder = groupBy(content, ({ path }) => folderOf(path));
  const [own, shared] = [new Map<DeliveredObject, CaptureNote>(), new Map<DeliveredObject, CaptureNote>()];
  const problems: Problem[] = [];

  for (const { path, size } of objects.filter((file) => !byPath.has(file.path) && isCaptureNote(file.path))) {
    const note = size <= MAX_CAPTURE_NOTE_BYTES ? readCaptureNote(await bytes.read(path)) : undefined;
    const subject = byPath.get(work.subjects.get(path) ?? path);
    const neighbours = isNamedAfterFolder(path, work.name) ? byFolder.get(folderOf(path)) : undefined;
    if (note && subject) own.set(subject, note);
    else if (note && neighbours) for (const file of neighbours) shared.set(file, note);
    else {
      const message = `This capture note is kept, but makes no event: ${note ? UNCLAIMED : UNREADABLE}.`;
      problems.push(warning('capture-note-unused', message, pathToText(path)));
    }
  }

  const notes = new Map([...shared, ...own]);
  const all = new Map([...notesOfRaws(content, notes), ...notes]);
  return { happenings: [...all].map(([file, note]) => captured(file.placement.id, note, file.modified)), problems };
}

function isNamedAfterFolder(note: DeliveredPath, workName: DeliveredPath): boolean {
  const stem = fold(splitName(nameOf(note)).stem.replace(SIDECAR_SUFFIX, ''));
  return [workName, nameOf(folderOf(note))].some((name) => fold(name) === stem);
}

/** A raw file comes from its master's capture, before any application had worked on it. */
function notesOfRaws(
  files: readonly DeliveredObject[],
  notes: ReadonlyMap<DeliveredObject, CaptureNote>,
): [DeliveredObject, CaptureNote][] {
  const captures = [...notes].filter(([{ placement }, { type }]) => placement.role === 'master' && type === 'capture');
  const byPage = new Map(captures.map(([{ placement }, note]) => [placement.groupId, note]));
  return files.flatMap((file): [DeliveredObject, CaptureNote][] => {
    const note = file.placement.role === 'raw' ? byPage.get(file.placement.groupId) : undefined;
    return note ? [[file, { ...note, agents: note.agents.filter(({ type }) => type !== 'software') }]] : [];
  });
}
