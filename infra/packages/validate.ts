import { resolve } from 'node:path';
import { validateBag } from '../../domain/bagit/validate';
import type { DeliveredBytes } from '../../domain/delivery/entry';
import type { Digests } from '../../domain/digests';
import { pathFromText } from '../../domain/naming/delivered-path';
import { claimsToBePackage } from '../../domain/package/bag-info';
import type { Problem } from '../../domain/problem';
import { folderBytes } from '../bytes/folder-bytes';
import type { Transfer } from '../bytes/transfer';
import { FolderSource } from '../sources/folder-source';

export interface ValidationOptions extends Transfer {
  /** A folder that holds `aip.xsd` and `catalog.xml`. */
  readonly schemas?: string;
  /** By path from the bag's root: files that the caller has just read, and that need not be read again. */
  readonly knownDigests?: ReadonlyMap<string, Digests>;
}

export interface FolderVerdict {
  /** The folder is valid if none is an error. */
  readonly problems: Problem[];
  /** It says that it is one of our packages, so it was held against its profile too. */
  readonly isPackage: boolean;
  readonly schemaCheck: 'performed' | 'not performed';
}

/** Checks any BagIt folder. */
export async function validateFolder(folder: string, options: ValidationOptions = {}): Promise<FolderVerdict> {
  const root = resolve(folder);
  const { entries, problems } = await new FolderSource(pathFromText(root)).inventory(options.signal);
  if (entries.length === 0) return { problems, isPackage: false, schemaCheck: 'not performed' };

  const files = entries.filter((entry) => entry.kind === 'file');
  const bytes = sparing(folderBytes(root, options), options.knownDigests);
  const bag = await validateBag({ files, bytes });
  return { problems: [...problems, ...bag.problems], isPackage: claimsToBePackage(bag.info), schemaCheck: 'not performed' };
}

function sparing(bytes: DeliveredBytes, known: ReadonlyMap<string, Digests> = new Map()): DeliveredBytes {
  return {
    read: (path) => bytes.read(path),
    async digests(wanted) {
      const unknown = wanted.filter(({ path, algorithms }) => algorithms.some((name) => !known.get(path)?.[name]));
      const read = await bytes.digests(unknown);
      const found = new Map(unknown.map(({ path }, at) => [path, read[at]]));
      return wanted.map(({ path }) => found.get(path) ?? known.get(path) ?? {});
    },
  };
}
