import { createReadStream } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { validateBag } from '../../domain/bagit/validate';
import type { DeliveredBytes } from '../../domain/delivery/entry';
import type { Digests } from '../../domain/digests';
import { BadInput, messageOf } from '../../domain/failures';
import { pathFromText } from '../../domain/naming/delivered-path';
import { claimsToBePackage } from '../../domain/package/bag-info';
import type { ByteStream } from '../../domain/package/open-file';
import { checkPackage } from '../../domain/package/rules';
import type { Problem } from '../../domain/problem';
import { folderBytes } from '../bytes/folder-bytes';
import type { Transfer } from '../bytes/transfer';
import { FolderSource } from '../sources/folder-source';
import { checkSchemas } from '../tools/schemas/check-schemas';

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

/** Checks any BagIt folder, and a package against its profile too. It reads, and changes nothing. */
export async function validateFolder(folder: string, options: ValidationOptions = {}): Promise<FolderVerdict> {
  const { schemas, signal } = options;
  const root = resolve(folder);
  const { entries, problems } = await new FolderSource(pathFromText(root)).inventory(signal);
  if (entries.length === 0) return { problems, isPackage: false, schemaCheck: 'not performed' };

  const files = entries.filter((entry) => entry.kind === 'file');
  const bytes = sparing(folderBytes(root, options), options.knownDigests);
  const bag = await validateBag({ files, bytes });
  const ofBag = [...problems, ...bag.problems];
  if (!claimsToBePackage(bag.info)) return { problems: ofBag, isPackage: false, schemaCheck: 'not performed' };

  const open = (path: string): ByteStream => streamOf(root, path, options);
  const name = basename(await realpath(root));
  const profile = await checkPackage({ name, entries, info: bag.info, damaged: bag.mismatched, open });
  const ofSchemas = schemas && profile.mets && (await checkSchemas(schemas, { folder: root, ...profile.mets }, signal));
  return {
    problems: [...ofBag, ...profile.problems, ...(ofSchemas || [])],
    isPackage: true,
    schemaCheck: ofSchemas ? 'performed' : 'not performed',
  };
}

async function* streamOf(root: string, path: string, transfer: Transfer): ByteStream {
  const { signal } = transfer;
  try {
    for await (const chunk of createReadStream(join(root, path), { signal })) {
      transfer.onProgress?.({ files: 0, bytes: 0 });
      yield chunk as Buffer;
    }
  } catch (thrown) {
    signal?.throwIfAborted();
    throw new BadInput('unreadable-file', `Cannot read ${path} (${messageOf(thrown)}). Check the file and its rights.`);
  }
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
