import { writeFile } from 'node:fs/promises';
import { type DeliveredPath, pathFromText } from '../../domain/naming/delivered-path';
import { flush, onDisc } from '../bytes/disc';
import type { SystemPath } from '../bytes/system-path';
import type { Transfer } from '../bytes/transfer';
import type { VersionedFile } from '../catalogue/files';
import { DraftFolder } from '../restore/draft-folder';
import type { Consignment } from './consignment';
import { noGoodCopy } from './outlet';

export interface Filling {
  /** The package's files, each with its path in the folder. */
  readonly files: readonly { readonly file: VersionedFile; readonly path: string }[];
  /** Gives the small files that go with them, and may write others itself. */
  extras(pathOf: (path: string) => SystemPath): Promise<readonly { path: string; content: Buffer }[]>;
}

/** The consignment's folder appears in `parent` with every file verified, or does not appear. */
export async function writeFolder(
  { name, outlet, record }: Consignment,
  parent: DeliveredPath,
  filling: Filling,
  transfer?: Transfer,
): Promise<void> {
  const draft = await DraftFolder.in(parent, pathFromText(name));
  const pathOf = (path: string): SystemPath => draft.pathOf(pathFromText(path));
  try {
    const wanted = filling.files.map(({ file, path }) => ({ file, destination: pathOf(path) }));
    const lacking = (await outlet.fetch(wanted, transfer)).map(({ file }) => file);
    if (lacking.length > 0) throw noGoodCopy(record, lacking);
    for (const { path, content } of await filling.extras(pathOf)) {
      await onDisc(pathOf(path), writeFile(pathOf(path), content, { flag: 'wx' }));
      await flush([pathOf(path)]);
    }
    await draft.publishAs(pathFromText(name));
  } finally {
    await draft.discard();
  }
}
