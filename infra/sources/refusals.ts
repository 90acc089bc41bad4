import { MAX_FILES, MAX_FOLDER_LEVELS } from '../../domain/delivery/limits';
import type { DeliveredPath } from '../../domain/naming/delivered-path';
import { error, type Problem } from '../../domain/problem';

const CONTAINER = /\.(zip|7z|rar|tar|tgz|tbz2?|txz|tar\.(gz|bz2|xz|zst)|iso|img|dmg|e01|vhdx?|vmdk)$/i;

export const notFound = (location: string): Problem =>
  error('delivery-not-found', `There is nothing at ${location}. Check the path, and that its disc is mounted.`);

export const notAFolder = (location: string): Problem =>
  CONTAINER.test(location)
    ? error('delivery-is-packed', `${location} is a ZIP, TAR or disc image. Unpack it first, and give its folder.`)
    : error(
        'delivery-not-a-folder',
        `${location} is a file. A delivery is a folder: give the one that holds the work.`,
      );

export const tooManyFiles = (): Problem =>
  error(
    'too-many-files',
    `The work has more than ${MAX_FILES.toLocaleString('en')} files, which is the limit. Split it.`,
  );

export const tooDeep = (path: DeliveredPath): Problem =>
  error(
    'too-many-levels',
    `Folders are nested more than ${MAX_FOLDER_LEVELS} deep, which is the limit. Flatten them.`,
    path,
  );

export const link = (path: DeliveredPath): Problem =>
  error(
    'link',
    'This is a link, and links are never followed. Put what it points to in its place, or remove it.',
    path,
  );

export const specialFile = (path: DeliveredPath): Problem =>
  error('special-file', 'This is a device, pipe or socket, which holds nothing to keep. Remove it.', path);

export const unreadable = (kind: 'file' | 'folder', path: DeliveredPath, reason: string): Problem =>
  error(`unreadable-${kind}`, `This ${kind} cannot be read (${reason}). Check its rights and its medium.`, path);

export const unusableKey = (path: DeliveredPath, reason: string): Problem =>
  error('unusable-key', `This key ${reason}, so it could not be restored to a folder. Rename it.`, path);

const changing = (code: string, happened: string, path: DeliveredPath): Problem =>
  error(code, `This file ${happened}. Try again once nothing else is writing to the delivery.`, path);

export const vanished = (path: DeliveredPath): Problem => changing('file-vanished', 'was listed, but is gone', path);

export const changed = (path: DeliveredPath): Problem =>
  changing('file-changed', 'changed after it was listed, or while it was read', path);

export const swapped = (path: DeliveredPath): Problem =>
  changing('file-changed', 'or one of its folders was replaced by a link, pipe or folder after it was listed', path);
