import { posix } from 'node:path';
import { cleanName, fold } from '../naming/clean';
import { NameRegister, type Slot } from '../naming/name-register';
import type { Profile } from '../profiles/profile';
import { receivedFolderOf } from '../records/recognise';
import { isRecord } from './content';
import type { Pairs } from './pairing';
import { FOLDER_OF_ROLE } from './roles';
import type { SortedFile } from './sort';

const FORMAT_FOLDERS = new Map([
  ['jpg', 'jpeg'],
  ['jpgs', 'jpeg'],
  ['jpegs', 'jpeg'],
  ['ocr', 'alto'],
  ['', 'otros'],
]);

/** Each file's path in the SIP, from inside the work's folder. */
export function renameAll(
  workName: string,
  profile: Profile,
  files: readonly SortedFile[],
  pairs: Pairs,
): Map<SortedFile, string> {
  const register = new NameRegister(workName);
  const homes = files.map((file) => ({ file, ...homeOf(file, pairs, profile) }));
  for (const { base } of homes) register.reserve(base);

  // Files with one stem are named together, so that a master and its derivatives still share it afterwards.
  const families = new Map<SortedFile, (Slot & { file: SortedFile })[]>();
  for (const { file, base, folders } of homes) {
    const slot = { file, folder: register.folder(base, folders), extension: file.extension };
    const master = pairs.get(file);
    const leader = master && fold(master.stem) === fold(file.stem) ? master : file;
    const family = families.get(leader) ?? [];
    const rival = family.find((other) => other.folder === slot.folder && other.extension === slot.extension);
    if (!rival) families.set(leader, [...family, slot]);
    else if (file !== leader) families.set(file, [slot]);
    // Of two that would have one path, the master stays with its family and the other is named by itself.
    else families.set(leader, family.with(family.indexOf(rival), slot)).set(rival.file, [rival]);
  }

  // A name that needs no cleaning keeps it: `a b.tif` gets the number, not `a_b.tif`.
  const needsCleaning = ([leader]: readonly [SortedFile, unknown]): number =>
    Number(cleanName(leader.stem) !== leader.stem);
  const paths = new Map<SortedFile, string>();
  for (const [leader, slots] of [...families].sort((one, other) => needsCleaning(one) - needsCleaning(other))) {
    const stem = register.stem(leader.stem, slots);
    for (const { file, folder, extension } of slots) paths.set(file, posix.join(folder, stem + extension));
  }
  return paths;
}

/** The folder for a derivative in the given format, which is an extension or a delivered folder's name. */
export function derivativesFolder(profile: Profile, format: string): string {
  const folder = FOLDER_OF_ROLE.derivative;
  return profile.sortsDerivativesByFormat ? `${folder}/${formatFolder(format)}` : folder;
}

function homeOf(file: SortedFile, pairs: Pairs, profile: Profile): { base: string; folders: readonly string[] } {
  const subject = file.nature === 'sidecar' ? pairs.get(file) : undefined;
  if (subject) return homeOf(subject, pairs, profile);

  const { role, folders, trail } = file;
  if (role === 'metadata') return { base: `${FOLDER_OF_ROLE.metadata}/${metadataFormat(file)}`, folders };
  if (trail) return { base: '.', folders: trail.length > 0 ? trail : FOLDER_OF_ROLE[role].split('/') };
  if (role !== 'derivative') return { base: FOLDER_OF_ROLE[role], folders };

  const format = file.nature === 'ocr' ? 'alto' : file.extension.slice(1);
  const repeatsFormat =
    profile.sortsDerivativesByFormat && formatFolder(fold(folders[0] ?? '.')) === formatFolder(format);
  return { base: derivativesFolder(profile, format), folders: repeatsFormat ? folders.slice(1) : folders };
}

function formatFolder(format: string): string {
  return FORMAT_FOLDERS.get(format) ?? cleanName(format);
}

function metadataFormat({ nature, content }: SortedFile): string {
  if (nature === 'bag tag') return 'bagit';
  if (content === 'checksums') return 'checksums';
  return isRecord(content) ? receivedFolderOf(content) : 'otros';
}
