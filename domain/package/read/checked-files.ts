import { createHash } from 'node:crypto';
import type { Fixity } from '../../digests';
import { BadInput } from '../../failures';
import type { ManifestDigests } from '../manifests';
import { type OpenFile, wholeOf } from '../open-file';

/** Reads a package's files, and trusts none that does not match its manifests. */
export class CheckedFiles {
  /** Of each file that has been read to its end. */
  private readonly measured = new Map<string, Fixity>();

  constructor(
    private readonly open: OpenFile,
    private readonly packagePath: string,
  ) {}

  /** Throws after the last chunk if the file is damaged. Only a tag manifest is read with nothing `expected` of it. */
  async *stream(path: string, expected?: ManifestDigests): AsyncGenerator<Uint8Array, Fixity> {
    const [md5, sha256] = [createHash('md5'), createHash('sha256')];
    let size = 0;
    for await (const chunk of await this.open(path)) {
      md5.update(chunk);
      sha256.update(chunk);
      size += chunk.length;
      yield chunk;
    }
    const found = { size, md5: md5.digest('hex'), sha256: sha256.digest('hex') };
    if (expected && (expected.md5 !== found.md5 || expected.sha256 !== found.sha256)) {
      throw this.damaged(`${path} does not match its manifests`);
    }
    this.measured.set(path, found);
    return found;
  }

  read(path: string, expected?: ManifestDigests): Promise<Buffer> {
    return wholeOf(this.stream(path, expected));
  }

  /** Reads the file only if it has not been read yet. */
  async measure(path: string, expected: ManifestDigests): Promise<Fixity> {
    const known = this.measured.get(path);
    if (known) return known;
    const chunks = this.stream(path, expected);
    let step = await chunks.next();
    while (!step.done) step = await chunks.next();
    return step.value;
  }

  damaged(cause: string): BadInput {
    return new BadInput(
      'package-damaged',
      `The package ${this.packagePath} cannot be read back: ${cause}. Use another copy.`,
    );
  }
}
