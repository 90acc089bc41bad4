import { hash } from 'node:crypto';
import { isLitter } from '../delivery/litter';
import { isStaged, liesBeside, type StagedFile, type WorkEntry } from '../ingest/entries';
import { groupBy } from '../mets/grouping';
import { type DeliveredPath, pathToText } from '../naming/delivered-path';
import { naturalOrder } from '../naming/natural-order';
import { isInBatch } from '../package/layout';

// A control batch holds the test charts and reports of all the captures that were made under the same conditions.

const CONTROL_FOLDER = /^control([ _-].+)?$/is;
/** A control folder that comes as a bag has its batches in `data/`. */
const IN_BATCH = /^((?:data\/)?control[ _-]?lote[ _-]?(\d{1,9})(?:[^\d/][^/]*)?)\/(.*)$/is;

export interface Batch {
  readonly number: number;
  /** Its delivered folder, from inside the control folder. */
  readonly place: DeliveredPath;
  /** Its folder in the bag's payload. */
  readonly folder: string;
  /** The same for two batches with the same names and bytes. */
  readonly fingerprint: string;
}

export interface DeliveredBatch extends Batch {
  /** Without its litter. */
  readonly files: readonly StagedFile[];
}

export function isControlFolderName(name: DeliveredPath): boolean {
  return CONTROL_FOLDER.test(name);
}

export function isBatchFolderName(name: DeliveredPath): boolean {
  return IN_BATCH.test(`${name}/`);
}

/** The same for every delivery that a depositor makes to the bag at this path. */
export function controlKeyOf(depositor: number, bagPath: string): string {
  return hash('sha256', [depositor, 'control', bagPath].join('\0'));
}

/** Whether a path is a batch's folder, or lies in it. */
export function isWithin({ place }: Pick<Batch, 'place'>, path: DeliveredPath): boolean {
  return `${path}/`.startsWith(`${place}/`);
}

/** By number. A folder with no file to preserve is no batch. */
export function batchesAmong(entries: readonly WorkEntry[]): DeliveredBatch[] {
  const files = entries.filter(isStaged).filter(({ path }) => !isLitter(path) && !liesBeside(path));
  return [...groupBy(files, ({ path }) => IN_BATCH.exec(path)?.[1] ?? '')]
    .filter(([place]) => place !== '')
    .map(([place, own]) => {
      const digits = IN_BATCH.exec(`${place}/`)?.[2] ?? '';
      const named = own.map(({ path, sha256 }) => ({ name: pathToText(path), sha256 }));
      const identity = { number: Number(digits), folder: `control_lote${digits}`, fingerprint: fingerprintOf(named) };
      return { ...identity, place: place as DeliveredPath, files: own };
    })
    .sort((one, other) => one.number - other.number || naturalOrder(one.place, other.place));
}

/** Those that a bag holds, going by its files' records. */
export function batchesHeldIn(files: readonly { path: string; sha256: string; originalName?: string }[]): Batch[] {
  const objects = files
    .filter(({ path }) => isInBatch(path))
    .map(({ path, sha256, originalName = '' }) => ({
      folder: path.split('/')[1] ?? '',
      name: originalName.slice(originalName.indexOf('/') + 1),
      sha256,
    }));
  return [...groupBy(objects, ({ folder }) => folder)].map(([folder, own]) => {
    const [, place = '', digits] = IN_BATCH.exec(own[0].name) ?? [];
    return { number: Number(digits), place: place as DeliveredPath, folder, fingerprint: fingerprintOf(own) };
  });
}

function fingerprintOf(files: readonly { name: string; sha256: string }[]): string {
  const lines = files.map(({ name, sha256 }) => `${IN_BATCH.exec(name)?.[3] ?? name}\0${sha256}\n`);
  return hash('sha256', lines.sort().join(''));
}
