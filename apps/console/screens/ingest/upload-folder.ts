import { api, bodyOf, bytesOf, type Schemas } from '../../api/client';
import { t } from '../../language/translate';

const AT_ONCE = 4;

/** A browser can hash only what it holds whole in memory. */
const LARGEST_HASHED = 64 * 2 ** 20;

const pathOf = ({ webkitRelativePath }: File): string => webkitRelativePath.replace(/^[^/]*\//, '');

/** If an upload of this very folder broke off, it goes on from there. */
export async function uploadFolder(
  files: readonly File[],
  onSent: (files: number) => void,
): Promise<Schemas['Upload']> {
  const [name] = files[0]?.webkitRelativePath.split('/') ?? [];
  if (!name) throw new Error(t('That folder has no files.'));
  const announced = { files: files.length, bytes: files.reduce((sum, { size }) => sum + size, 0) };
  const { upload, missing } = (await brokenOff(name, announced.bytes, files)) ?? {
    upload: await bodyOf(api.POST('/api/v1/uploads', { body: { name, announced } })),
    missing: files,
  };

  const waiting = missing.toReversed();
  let sent = files.length - missing.length;
  let failure: Error | undefined;
  async function sendEach(): Promise<void> {
    for (let file = waiting.pop(); file && !failure; file = waiting.pop()) {
      const path = pathOf(file);
      try {
        await send(upload.id, path, file);
        onSent(++sent);
      } catch (cause) {
        failure ??= new Error(`${path}: ${cause instanceof Error ? cause.message : String(cause)}`, { cause });
      }
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, sendEach));
  if (failure) throw failure;
  return upload;
}

/** It is taken for the same folder only if every file that came is still here, with its size and time. */
async function brokenOff(
  name: string,
  bytes: number,
  files: readonly File[],
): Promise<{ upload: Schemas['Upload']; missing: readonly File[] } | undefined> {
  const { uploads } = await bodyOf(api.GET('/api/v1/uploads'));
  for (const upload of uploads) {
    const { announced } = upload.unfinished ?? {};
    if (upload.name !== name || announced?.files !== files.length || announced.bytes !== bytes) continue;
    const received = await bodyOf(api.GET('/api/v1/uploads/{id}/files', { params: { path: { id: upload.id } } }));
    const marks = new Set(received.files.map(({ path, size, modified }) => `${size} ${Date.parse(modified)} ${path}`));
    const missing = files.filter((file) => !marks.has(`${file.size} ${file.lastModified} ${pathOf(file)}`));
    if (missing.length === files.length - marks.size) return { upload, missing };
  }
  return undefined;
}

async function send(id: string, path: string, file: File): Promise<void> {
  const query = { path, modified: new Date(file.lastModified).toISOString(), sha256: await digestOf(file) };
  await api.PUT('/api/v1/uploads/{id}/files', { params: { path: { id }, query }, ...bytesOf(file) });
}

async function digestOf(file: File): Promise<string | undefined> {
  if (!isSecureContext || file.size > LARGEST_HASHED) return undefined;
  const digest = await crypto.subtle.digest('SHA-256', await file.arrayBuffer());
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
