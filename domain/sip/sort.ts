import { fold, type SplitName, splitName } from '../naming/clean';
import { type DeliveredPath, folderOf, nameOf, namesOf } from '../naming/delivered-path';
import type { Layout } from '../package/layout';
import { type Content, isRecord } from './content';
import { interactivePlaceOf } from './interactive';
import { FOLDER_OF_ROLE, type FolderNames, folderRoles, type Role } from './roles';

export interface UnsortedFile {
  readonly path: DeliveredPath;
  readonly size: number;
  readonly content: Content;
}

export interface SortedFile extends UnsortedFile, SplitName {
  readonly role: Role;
  /** The recognised folder that gave it its role, folded. */
  readonly deliveredIn?: string;
  /** The delivered folders that are kept around it. */
  readonly folders: readonly string[];
  /** In an installation: all its delivered folders, with the usual name for the one that gave it its role. */
  readonly trail?: readonly string[];
  readonly nature?: 'ocr' | 'sidecar' | 'bag tag';
}

export interface SortingRules {
  readonly folderNames: FolderNames;
  /** Whether the delivery is a bag, whose payload is the work. */
  readonly isBag: boolean;
  readonly layout?: Layout;
}

export const SIDECAR_SUFFIX = /_(hash|mdcapt)$/i;

/** What stands beside `dublin_core.xml` in an item of DSpace's Simple Archive Format. */
const DSPACE_LISTS = ['contents', 'handle', 'collections'];

const COLOUR_CARD = /carta_?(de_?)?color|colou?r_?(card|chart|checker)/;

/** The role that each file has by itself: by the folder that it came in, else by its content. */
export function sortByPlace(files: readonly UnsortedFile[], rules: SortingRules): SortedFile[] {
  const roleOfFolder = folderRoles(rules.folderNames);
  const dspaceItems = new Set(files.filter(({ content }) => content === 'dspace').map(({ path }) => folderOf(path)));

  return files.map((file) => {
    const folders: string[] = namesOf(file.path);
    const named = { ...file, ...splitName(folders.pop() ?? '') };
    if (folders[0] === '..') return { ...named, role: 'metadata', folders: [] };
    if (rules.isBag && folders[0] !== 'data') return { ...named, role: 'metadata', folders, nature: 'bag tag' };
    if (rules.isBag) folders.shift();
    if (file.content === 'environment') return { ...named, role: 'metadata', folders: [] };
    const interactive = rules.layout === 'interactive' ? interactivePlaceOf(file.path) : undefined;
    if (interactive) return { ...named, ...interactive };
    if (DSPACE_LISTS.includes(nameOf(file.path)) && dspaceItems.has(folderOf(file.path)))
      return { ...named, role: 'metadata', folders };

    const roles = folders.map(roleOfFolder);
    const outermost = roles.find((role) => role !== undefined);
    const place = outermost === 'master' && roles.includes('colour-card') ? 'colour-card' : outermost;
    const deliveredIn = place && fold(folders[roles.indexOf(place)] ?? '');
    // `metadatos/mets/` says one thing twice, and `metadatos_recibidos/<format>/` will say it again.
    const kept = folders.filter((_, at) =>
      place === 'metadata'
        ? roles[at] !== place
        : !(place && [outermost, place].some((role) => roles.indexOf(role) === at)),
    );
    const sorted = { ...named, deliveredIn, folders: kept, ...roleOf(named, place, deliveredIn) };
    return rules.layout === 'installation' ? { ...sorted, trail: trailOf(folders, roles) } : sorted;
  });
}

function trailOf(folders: readonly string[], roles: readonly (Role | undefined)[]): string[] {
  const at = roles.findIndex((role) => role !== undefined);
  const role = roles[at];
  return role === undefined ? [...folders] : folders.toSpliced(at, 1, ...FOLDER_OF_ROLE[role].split('/'));
}

function roleOf(
  file: UnsortedFile & SplitName,
  place: Role | undefined,
  deliveredIn: string | undefined,
): Pick<SortedFile, 'role' | 'nature'> {
  if (place === 'metadata' || place === 'control') return { role: place };
  if (file.extension === '.txt' && SIDECAR_SUFFIX.test(file.stem))
    return { role: place ?? 'master', nature: 'sidecar' };
  if (file.content === 'checksums' || (!place && isRecord(file.content))) return { role: 'metadata' };

  const inOcrFolder = (deliveredIn === 'alto' || deliveredIn === 'ocr') && file.extension !== '.pdf';
  if (file.content === 'ocr' || inOcrFolder) return { role: place ?? 'derivative', nature: 'ocr' };

  const role = place ?? 'master';
  return { role: role === 'master' && COLOUR_CARD.test(fold(file.stem)) ? 'colour-card' : role };
}

export function isMaster(file: SortedFile): boolean {
  return file.role === 'master' && file.nature !== 'sidecar';
}
