import { mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf } from '../../domain/failures';
import type { Context } from './context';

export interface Extent {
  readonly files: number;
  readonly bytes: number;
}

// What an upload announced is kept until it has all come, and outside the folders that can be ingested.

export async function noteAnnouncement(context: Context, upload: string, announced: Extent): Promise<void> {
  const note = noteOf(context, upload);
  await mkdir(dirname(note), { recursive: true });
  await writeFile(note, JSON.stringify(announced), { flush: true });
}

export async function announcementOf(context: Context, upload: string): Promise<Extent | undefined> {
  try {
    return JSON.parse(await readFile(noteOf(context, upload), 'utf8')) as Extent;
  } catch (thrown) {
    if (codeOf(thrown) === 'ENOENT') return undefined;
    throw thrown;
  }
}

export function forgetAnnouncement(context: Context, upload: string): Promise<void> {
  return rm(noteOf(context, upload), { force: true });
}

function noteOf({ archive }: Context, upload: string): string {
  return join(archive.home.root, 'uploads', 'unfinished', `${upload}.json`);
}
