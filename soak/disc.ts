import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, rmSync, statfsSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../domain/failures';

const CHUNK_BYTES = 2 ** 24;

/** A small file system of the soak's own. Where it may not mount one, a plain folder that cannot be filled. */
export class Disc {
  /** What Legajo is given. The ballast lies beside it. */
  readonly folder: string;
  readonly whyNotMounted?: string;
  private readonly ballast: string;

  constructor(
    private readonly mountPoint: string,
    megabytes: number,
  ) {
    this.folder = join(mountPoint, 'legajo');
    this.ballast = join(mountPoint, 'ballast');
    mkdirSync(mountPoint);
    const mount = spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${megabytes}m`, 'tmpfs', mountPoint]);
    if (mount.status !== 0) this.whyNotMounted = String(mount.error ?? mount.stderr).split('\n')[0];
    mkdirSync(this.folder);
  }

  fillUpTo(bytesLeft: number): void {
    if (this.whyNotMounted) throw new Error(`${this.mountPoint} is not a disc of the soak's own.`);
    try {
      for (let excess; (excess = this.freeBytes() - bytesLeft) > 0;)
        appendFileSync(this.ballast, Buffer.alloc(Math.min(excess, CHUNK_BYTES)));
    } catch (thrown) {
      if (codeOf(thrown) !== 'ENOSPC') throw thrown;
    }
  }

  makeRoom(): void {
    rmSync(this.ballast, { force: true });
  }

  unmount({ keep }: { keep: boolean }): void {
    if (this.whyNotMounted) return;
    if (keep) cpSync(this.folder, `${this.mountPoint}-kept`, { recursive: true });
    execFileSync('umount', ['--lazy', this.mountPoint]);
  }

  private freeBytes(): number {
    const { bavail, bsize } = statfsSync(this.mountPoint);
    return bavail * bsize;
  }
}
