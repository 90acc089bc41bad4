import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isRunning, ownMark } from './process-mark';

/** An empty file named after a process. It counts for as long as that process runs, so a crash cannot leave it stuck. */
export interface Claim {
  readonly name: string;
  withdraw(): void;
}

export function makeClaim(folder: string): Claim {
  const name = `${ownMark()}.${randomBytes(6).toString('hex')}`;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), '');
  return { name, withdraw: () => rmSync(join(folder, name), { force: true }) };
}

/** The names of the claims that count. The others are cleared away, which is safe because no name is used twice. */
export function liveClaims(folder: string): string[] {
  mkdirSync(folder, { recursive: true });
  return readdirSync(folder).filter((name) => {
    if (isRunning(name.split('.')[0] ?? '')) return true;
    rmSync(join(folder, name), { force: true });
    return false;
  });
}

/**
 * Runs `work` while no other process or caller does so with the same folder. Each contender claims first and looks
 * afterwards, so of two that overlap at least one sees the other, and steps back.
 */
export async function withLock<Result>(
  folder: string,
  work: () => Promise<Result>,
  onWait?: () => void,
): Promise<Result> {
  for (let attempt = 0; ; attempt++) {
    const claim = makeClaim(folder);
    try {
      if (liveClaims(folder).every((name) => name === claim.name)) return await work();
    } finally {
      claim.withdraw();
    }
    if (attempt === 0) onWait?.();
    await sleep(10 + Math.random() * 50);
  }
}
