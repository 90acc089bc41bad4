import { posix } from 'node:path';
import { isPreservationTarget, type Target } from '../formats/conversion';
import { groupBy } from '../mets/grouping';
import type { FileUse, ObjectOutline } from '../mets/package-description';
import { splitName } from '../naming/clean';
import { OBJECTS, PAYLOAD } from '../package/layout';
import type { Profile } from '../profiles/profile';
import { storedPathOf } from '../sip/placement';
import { derivativesFolder } from '../sip/rename';
import { FOLDER_OF_ROLE } from '../sip/roles';
import type { Result } from './amendment';

interface Package {
  readonly name: string;
  readonly profile: Profile;
}

/** A copy for keeping takes its source's place, and so does an access copy that is made from another of its kind. */
export function takesPlaceOf(use: FileUse, target: Target): boolean {
  if (isPreservationTarget(target)) return true;
  return target === 'thumbnail' ? use === 'thumbnail' : use.startsWith('reference ');
}

/** The files under `objetos/` with the results among them, each on its source's page. A replaced file becomes an original. */
export function withResults(
  outline: readonly ObjectOutline[],
  results: readonly Result[],
  of: Package,
): ObjectOutline[] {
  const bySource = groupBy(results, ({ sourceId }) => sourceId);

  return outline.flatMap((source) => {
    const made = bySource.get(source.id) ?? [];
    const kept: ObjectOutline = made.some(({ replaces }) => replaces)
      ? { ...source, use: 'original', path: pathOf(source, of, { id: source.id, replaced: true }) }
      : source;
    return [kept, ...made.map((result) => outlineOf(result, source, of))];
  });
}

function outlineOf(result: Result, source: ObjectOutline, of: Package): ObjectOutline {
  const { id, extension, format } = result;
  const use = useOf(result, source);
  let folder: string | undefined;
  if (use === 'thumbnail' && !result.replaces) folder = FOLDER_OF_ROLE.thumbnail;
  else if (use.startsWith('reference ')) folder = derivativesFolder(of.profile, extension.slice(1));
  const path = pathOf(source, of, { id, folder, extension });
  return { ...source, id, use, path, mimeType: format?.mimeType ?? 'application/octet-stream' };
}

function useOf({ replaces, target, medium }: Result, { use }: ObjectOutline): FileUse {
  if (replaces) return use.startsWith('master ') ? `master ${medium}` : use;
  if (target === 'thumbnail') return 'thumbnail';
  return medium === 'other' ? 'documentation' : `reference ${medium}`;
}

/** Named after the source, and where the source is unless told otherwise. */
function pathOf(
  source: ObjectOutline,
  { name }: Package,
  change: { id: string; folder?: string; extension?: string; replaced?: true },
): string {
  const own = splitName(posix.basename(source.path));
  const { id, replaced, extension = own.extension } = change;
  const folder = change.folder ?? posix.dirname(source.path).slice(OBJECTS.length + 1);
  const path = `${folder}/${own.stem.replace(`-${source.id}`, '')}${extension}`;
  const placement = { role: 'master', path, id, order: 0, groupId: source.groupId, replaced } as const;
  return storedPathOf(placement, name).slice(PAYLOAD.length + 1);
}
