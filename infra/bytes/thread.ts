import fs from 'node:fs';
import { move, transferableSymbol, valueSymbol } from 'piscina';
import { codeOf, messageOf } from '../../domain/failures';
import { Digester } from './digester';
import { isAbsence } from './disc';
import { type Batch, type BatchOutcome, type Pass, type PassOutcome, SLOT } from './pass';
import { folderAbove, type SystemPath } from './system-path';

const chunk = Buffer.allocUnsafe(1024 * 1024);

// Without O_NONBLOCK, opening a pipe would wait for a writer for ever.
const READ_FLAGS = fs.constants.O_RDONLY | fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK;
const NOT_A_FILE = ['ELOOP', 'ENXIO'];
const EXHAUSTION = ['EMFILE', 'ENFILE', 'ENOMEM'];

class Stopped extends Error {}

/** Carries an error of the file being read past the code that writes. */
class ReadFailure extends Error {}

/**
 * The heads of a batch share one block, which is handed over and not copied. A block for each would lie about in every
 * thread until its collector ran: 180 MB of them, over 30,000 files.
 */
export function runBatch(batch: Batch): unknown {
  const heads = new ArrayBuffer(batch.passes.reduce((bytes, pass) => bytes + headRoomOf(pass), 0));
  return move({ [transferableSymbol]: [heads], [valueSymbol]: runAll(batch, heads) });
}

function runAll({ passes, shared }: Batch, heads: ArrayBuffer): BatchOutcome {
  const outcomes: PassOutcome[] = [];
  let used = 0;
  for (const pass of passes) {
    const head = new Uint8Array(heads, used, headRoomOf(pass));
    used += head.length;
    try {
      outcomes.push(run(pass, head, shared));
    } catch (thrown) {
      if (thrown instanceof Stopped) return { outcome: 'stopped' };
      const path = toPath(pass.destination ?? pass.path).toString();
      return { outcome: 'failed', path, code: codeOf(thrown), message: messageOf(thrown) };
    }
    Atomics.add(shared, SLOT.files, 1n);
  }
  return { outcome: 'done', outcomes };
}

function headRoomOf({ size, headBytes = 0 }: Pass): number {
  return Math.min(size, headBytes);
}

function run(pass: Pass, head: Uint8Array, shared: BigInt64Array): PassOutcome {
  const path = toPath(pass.path);
  let source: number | undefined;
  try {
    if (pass.canonical && !reading(() => isCanonical(path))) return { outcome: 'irregular' };
    source = reading(() => fs.openSync(path, READ_FLAGS));
    return passOver(source, pass, head, shared);
  } catch (thrown) {
    if (!(thrown instanceof ReadFailure)) throw thrown;
    if (isAbsence(thrown.cause)) return { outcome: 'missing' };
    if (NOT_A_FILE.includes(codeOf(thrown.cause) ?? '')) return { outcome: 'irregular' };
    return { outcome: 'unreadable', reason: thrown.message };
  } finally {
    if (source !== undefined) fs.closeSync(source);
  }
}

function passOver(source: number, pass: Pass, head: Uint8Array, shared: BigInt64Array): PassOutcome {
  const before = reading(() => fs.fstatSync(source, { bigint: true }));
  if (!before.isFile()) return { outcome: 'irregular' };
  if (pass.exact && Number(before.size) !== pass.size) return { outcome: 'changed' };

  const length = pass.offset === undefined ? Number(before.size) : pass.size;
  const digester = new Digester(pass.algorithms, head);
  return withDestination(pass, (destination) => {
    do {
      if (Atomics.load(shared, SLOT.stop) !== 0n) throw new Stopped();
      const wanted = Math.min(chunk.length, length - digester.size);
      const count = reading(() => fs.readSync(source, chunk, 0, wanted, (pass.offset ?? 0) + digester.size));
      if (count === 0) break;
      digester.update(chunk.subarray(0, count));
      if (destination !== undefined) fs.writeFileSync(destination, chunk.subarray(0, count));
      Atomics.add(shared, SLOT.bytes, BigInt(count));
    } while (digester.size < length);

    const after = reading(() => fs.fstatSync(source, { bigint: true }));
    const isSteady = digester.size === length && after.size === before.size && after.mtimeNs === before.mtimeNs;
    return isSteady ? { outcome: 'read', ...digester.finish(), modifiedNs: before.mtimeNs } : { outcome: 'changed' };
  });
}

function withDestination(pass: Pass, copy: (destination?: number) => PassOutcome): PassOutcome {
  if (pass.destination === undefined) return copy();
  const path = toPath(pass.destination);
  const destination = create(path, pass.makeFolders ?? false);
  let outcome: PassOutcome | undefined;
  try {
    outcome = copy(destination);
    return outcome;
  } finally {
    fs.closeSync(destination);
    if (outcome?.outcome !== 'read') fs.rmSync(path, { force: true });
  }
}

function create(path: SystemPath, makeFolders: boolean): number {
  try {
    return fs.openSync(path, 'wx');
  } catch (thrown) {
    // A leftover is unlinked and never truncated, because it may be a hard link to a file that matters.
    if (codeOf(thrown) === 'EEXIST') fs.unlinkSync(path);
    else if (codeOf(thrown) === 'ENOENT' && makeFolders) fs.mkdirSync(folderAbove(path), { recursive: true });
    else throw thrown;
    return fs.openSync(path, 'wx');
  }
}

function reading<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (cause) {
    throw EXHAUSTION.includes(codeOf(cause) ?? '') ? cause : new ReadFailure(messageOf(cause), { cause });
  }
}

function isCanonical(path: SystemPath): boolean {
  const folder = folderAbove(path);
  return fs.realpathSync.native(folder, 'buffer').equals(Buffer.from(folder));
}

/** A buffer reaches a thread as a plain array of bytes. */
function toPath(path: string | Uint8Array): SystemPath {
  return typeof path === 'string' ? path : Buffer.from(path);
}
