import { randomUUID } from 'node:crypto';
import { mkdir, readdir, rename, rm, stat, utimes } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { BadInput, codeOf, UsageError } from '../../domain/failures';
import { type DeliveredPath, pathFromText } from '../../domain/naming/delivered-path';
import { byteSize, counted } from '../../domain/wording';
import { writeHashed } from '../../infra/bytes/write-hashed';
import { confined } from '../../infra/places/confine';
import type { Caller } from './caller';
import { announcementOf, type Extent, forgetAnnouncement, noteAnnouncement } from './unfinished-uploads';

export interface Upload {
  readonly id: string;
  /** Of the folder that was chosen in the browser. */
  readonly name: string;
  /** What to give as the source of a check or an ingest. */
  readonly path: string;
  readonly changedAt: Date;
  /** While it is short of what was announced. */
  readonly unfinished?: { readonly announced: Extent; readonly received: Extent };
}

export interface ReceivedFile {
  readonly path: string;
  readonly size: number;
  readonly modified: Date;
}

export interface UploadedFile {
  /** From the uploaded folder. */
  readonly path: string;
  readonly modified?: Date;
  /** If it is given, a file that arrives with another is not kept. */
  readonly sha256?: string;
}

const MAX_NAME_BYTES = 255;
const MAX_PATH_BYTES = 2048;
const CLASHES = ['EEXIST', 'ENOTDIR', 'EISDIR'];

/** Each user has their own, which holds `<upload>/<name>/…`. */
export function uploadsFolderOf({ archive, user }: Caller): string {
  return join(archive.home.root, 'uploads', user.id);
}

/** One that announces its extent cannot be checked or ingested until it has all come. */
export async function beginUpload(caller: Caller, name: string, announced?: Extent): Promise<Upload> {
  if (namesIn(name).length > 1) throw new UsageError('bad-path', `"${name}" is a path. Give the folder's name alone.`);
  const id = randomUUID();
  if (announced) await noteAnnouncement(caller, id, announced);
  await mkdir(join(uploadsFolderOf(caller), id, name), { recursive: true });
  return describe(caller, id, name);
}

export async function listUploads(caller: Caller): Promise<Upload[]> {
  const uploads: Upload[] = [];
  for (const id of await uploadIds(caller)) {
    const [name] = await readdir(join(uploadsFolderOf(caller), id));
    if (name !== undefined) uploads.push(await describe(caller, id, name));
  }
  return uploads.sort((one, other) => other.changedAt.getTime() - one.changedAt.getTime());
}

/** The file appears whole or not at all, in place of any that was sent to this path before. */
export async function receiveFile(
  caller: Caller,
  id: string,
  { path, modified, sha256: expected }: UploadedFile,
  bytes: AsyncIterable<Buffer>,
): Promise<{ path: string; size: number; sha256: string }> {
  const destination = join(await folderOf(caller, id), ...namesIn(path));
  const draft = join(uploadsFolderOf(caller), `.${randomUUID()}`);
  try {
    const { size, sha256 } = await writeHashed(draft, bytes);
    if (expected !== undefined && expected.toLowerCase() !== sha256)
      throw new BadInput('upload-damaged', `${path} arrived with the SHA-256 ${sha256}. Send it again.`);
    if (modified) await utimes(draft, modified, modified);
    await placing(path, mkdir(dirname(destination), { recursive: true }));
    await placing(path, rename(draft, destination));
    return { path, size, sha256 };
  } finally {
    await rm(draft, { force: true });
  }
}

/** For a folder that has no file. The others are made as their files come. */
export async function receiveFolder(caller: Caller, id: string, path: string): Promise<void> {
  await placing(path, mkdir(join(await folderOf(caller, id), ...namesIn(path)), { recursive: true }));
}

export async function receivedFiles(caller: Caller, id: string): Promise<ReceivedFile[]> {
  const folder = await folderOf(caller, id);
  const files: ReceivedFile[] = [];
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const path = join(entry.parentPath, entry.name);
    const { size, mtime } = await stat(path);
    files.push({ path: relative(folder, path), size, modified: mtime });
  }
  return files;
}

/** Refuses a source that is an unfinished upload, lies in one, or holds one. */
export async function requireFinishedUploads(caller: Caller, sources: readonly DeliveredPath[]): Promise<void> {
  for (const { id, name, unfinished } of await listUploads(caller)) {
    if (!unfinished) continue;
    const [all, own] = [uploadsFolderOf(caller), join(uploadsFolderOf(caller), id)];
    const realAll = await confined(pathFromText(all), [all]);
    for (const source of sources) {
      if (!`${realAll}/`.startsWith(`${source}/`) && (await confined(source, [own])) === undefined) continue;
      const { announced, received } = unfinished;
      throw new UsageError(
        'upload-unfinished',
        `The upload "${name}" has ${received.files} of ${counted(announced.files, 'file')}, and ` +
          `${byteSize(received.bytes)} of ${byteSize(announced.bytes)}. Send the rest, or delete it.`,
      );
    }
  }
}

export async function discardUpload(caller: Caller, id: string): Promise<void> {
  await rm(dirname(await folderOf(caller, id)), { recursive: true });
  await forgetAnnouncement(caller, id);
}

async function uploadIds(caller: Caller): Promise<string[]> {
  await mkdir(uploadsFolderOf(caller), { recursive: true });
  return (await readdir(uploadsFolderOf(caller))).filter((name) => !name.startsWith('.'));
}

async function folderOf(caller: Caller, id: string): Promise<string> {
  const upload = join(uploadsFolderOf(caller), id);
  const [name] = (await uploadIds(caller)).includes(id) ? await readdir(upload) : [];
  if (name === undefined) throw new UsageError('unknown-upload', `You have no upload "${id}".`);
  return join(upload, name);
}

async function describe(caller: Caller, id: string, name: string): Promise<Upload> {
  const folder = join(uploadsFolderOf(caller), id, name);
  const changedAt = (await stat(folder)).mtime;
  return { id, name, path: pathFromText(folder), changedAt, unfinished: await shortfallOf(caller, id) };
}

async function shortfallOf(caller: Caller, id: string): Promise<Upload['unfinished']> {
  const announced = await announcementOf(caller, id);
  if (!announced) return undefined;
  const files = await receivedFiles(caller, id);
  const received = { files: files.length, bytes: files.reduce((sum, { size }) => sum + size, 0) };
  if (received.files < announced.files || received.bytes < announced.bytes) return { announced, received };
  await forgetAnnouncement(caller, id);
  return undefined;
}

function namesIn(path: string): string[] {
  const names = path.split('/');
  const isBad = (name: string): boolean => ['', '.', '..'].includes(name) || Buffer.byteLength(name) > MAX_NAME_BYTES;
  if (!names.some(isBad) && Buffer.byteLength(path) <= MAX_PATH_BYTES) return names;
  throw new UsageError(
    'bad-path',
    `"${path}" is no relative path. Put "/" between names of 1 to ${MAX_NAME_BYTES} bytes, none of them "." or "..", ` +
      `up to ${MAX_PATH_BYTES} bytes in all.`,
  );
}

async function placing(path: string, change: Promise<unknown>): Promise<void> {
  await change.catch((thrown: unknown) => {
    if (!CLASHES.includes(codeOf(thrown) ?? '')) throw thrown;
    throw new UsageError('path-taken', `${path} would make a file and a folder of one name.`);
  });
}
