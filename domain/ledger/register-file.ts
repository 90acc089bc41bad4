import { hash } from 'node:crypto';
import { z } from 'zod';

export type Row = Readonly<Record<string, unknown>>;

const FILE = z.object({ sha256: z.string(), rows: z.array(z.record(z.string(), z.unknown())) });

/** It carries the digest of its rows: when the database is gone, nothing else can vouch for it. */
export function writeRegister(rows: readonly Row[]): Buffer {
  return Buffer.from(`${JSON.stringify({ sha256: digestOf(rows), rows }, null, 2)}\n`);
}

/** Nothing, if it is damaged. */
export function readRegister(bytes: Buffer): Row[] | undefined {
  try {
    const { sha256, rows } = FILE.parse(JSON.parse(new TextDecoder().decode(bytes)));
    return sha256 === digestOf(rows) ? rows : undefined;
  } catch {
    return undefined;
  }
}

function digestOf(rows: readonly Row[]): string {
  return hash('sha256', JSON.stringify(rows));
}
