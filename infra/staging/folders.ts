import { access, cp, mkdir, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { codeOf } from '../../domain/failures';

export async function exists(path: string): Promise<boolean> {
  try {
    await access(path);
    return true;
  } catch (thrown) {
    if (codeOf(thrown) === 'ENOENT') return false;
    throw thrown;
  }
}

/** Replaces what is at `to`. Across discs too, neither name ever stands for half of the folder. */
export async function moveFolder(from: string, to: string): Promise<void> {
  await rm(to, { recursive: true, force: true });
  await mkdir(dirname(to), { recursive: true });
  try {
    await rename(from, to);
  } catch (thrown) {
    if (codeOf(thrown) !== 'EXDEV') throw thrown;
    await cp(from, `${to}.partial`, { recursive: true });
    await rename(`${to}.partial`, to);
    await moveFolder(from, `${from}.partial`);
    await rm(`${from}.partial`, { recursive: true });
  }
}
