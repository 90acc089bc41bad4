import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { BadInput, codeOf, Failure, messageOf, UsageError } from '../../domain/failures';
import { byteSize } from '../../domain/wording';

/** A file that a person names on the command line. One past the limit is refused before it is read. */
export async function readArgumentFile(path: string, maxBytes: number): Promise<{ name: string; bytes: Buffer }> {
  try {
    const { size } = await stat(path);
    if (size > maxBytes)
      throw new BadInput('file-too-large', `${path} takes ${byteSize(size)}, and the limit is ${byteSize(maxBytes)}.`);
    return { name: basename(path), bytes: await readFile(path) };
  } catch (thrown) {
    if (thrown instanceof Failure) throw thrown;
    throw new UsageError(
      'no-such-path',
      `${path} ${codeOf(thrown) === 'ENOENT' ? 'does not exist' : `cannot be read (${messageOf(thrown)})`}.`,
    );
  }
}
