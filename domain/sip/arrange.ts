import { cleanWorkName } from '../naming/clean';
import type { DeliveredPath } from '../naming/delivered-path';
import { newObjectId } from '../package/identifiers';
import type { Profile } from '../profiles/profile';
import { settleMasters } from './masters';
import { groupInPages } from './pages';
import { pair } from './pairing';
import type { Placement } from './placement';
import { renameAll } from './rename';
import type { SortedFile } from './sort';

export interface Work {
  readonly name: DeliveredPath;
  readonly packageId: string;
  readonly profile: Profile;
  /** Every file that is to be preserved. */
  readonly files: readonly SortedFile[];
  /** From a supplied METS. */
  readonly pages: readonly (readonly DeliveredPath[])[];
}

export interface Sip {
  readonly placements: ReadonlyMap<DeliveredPath, Placement>;
  /** For each sidecar, the file that it speaks of. */
  readonly subjects: ReadonlyMap<DeliveredPath, DeliveredPath>;
}

/** The SIP is a plan of renames: each file's role, clean name, page and identifier. No byte is moved. */
export function arrange(work: Work): Sip {
  const files = settleMasters(work.files, work.pages);
  const pairs = pair(files, work.pages);
  const paths = renameAll(cleanWorkName(work.name), work.profile, files, pairs);
  const objects = groupInPages(files, pairs, work.pages).flatMap((group) =>
    group.files.map((file) => ({ file, group })),
  );
  const ids = new Map(objects.map(({ file }, at) => [file, newObjectId(work.packageId, at + 1)]));

  const placements = new Map<DeliveredPath, Placement>();
  const subjects = new Map<DeliveredPath, DeliveredPath>();
  for (const [file, path] of paths) placements.set(file.path, { role: 'metadata', path });
  objects.forEach(({ file, group }, order) => {
    const [path, id, partner] = [paths.get(file), ids.get(file), pairs.get(file)];
    if (path === undefined || id === undefined || file.role === 'metadata')
      throw new Error(`${file.path} has no place`);
    const nature = file.nature === 'bag tag' ? undefined : file.nature;
    // A camera's raw file is what the master was made from, and a sidecar was made from nothing.
    const sourceId = partner && nature !== 'sidecar' && file.role !== 'raw' ? ids.get(partner) : undefined;
    const role = nature === 'sidecar' ? 'control' : file.role;
    placements.set(file.path, { role, path, id, order, groupId: group.id, sequence: group.sequence, sourceId, nature });
    if (partner && nature === 'sidecar') subjects.set(file.path, partner.path);
  });
  return { placements, subjects };
}
