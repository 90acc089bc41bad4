import type { Algorithm } from '../../domain/digests';
import type { DigestOutcome } from './outcomes';
import type { PassOutcome } from './pass';
import { runPasses } from './pool';
import type { Transfer } from './transfer';

export interface LocalFileToDigest {
  readonly path: string | Buffer;
  /** Only serves to share out the work. */
  readonly size: number;
  readonly algorithms: readonly Algorithm[];
}

/** Answers in the order asked. A link is not followed: it is unreadable. */
export async function digestFiles(files: readonly LocalFileToDigest[], transfer?: Transfer): Promise<DigestOutcome[]> {
  const passes = files.map(({ path, size, algorithms }) => ({ path, size, algorithms }));
  return (await runPasses(passes, transfer)).map(toDigestOutcome);
}

export function toDigestOutcome(passed: PassOutcome): DigestOutcome {
  switch (passed.outcome) {
    case 'read':
      return { outcome: 'read', size: passed.size, digests: passed.digests };
    case 'irregular':
      return { outcome: 'unreadable', reason: 'it is a link, folder, pipe or device, not a file' };
    case 'changed':
      return { outcome: 'unreadable', reason: 'it changed while it was read' };
    default:
      return passed;
  }
}
