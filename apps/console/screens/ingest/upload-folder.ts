import { api, bodyOf, bytesOf, type Schemas } from '../../api/client';
import { t } from '../../language/translate';

const AT_ONCE = 4;

/** A browser can hash only what it holds whole in memory. */
const LARGEST_HASHED = 64 * 2 ** 20;

const markOf = ({ id }: Schemas['Upload']): string => `legajo.unfinished.${id}`;

/** The server cannot tell a part of a folder from the whole. The browser that was sending it can. */
export const isUnfinished = (upload: Schemas['Upload']): boolean => localStorage.getItem(markOf(upload)) !== null;

export async function uploadFolder(
  files: readonly File[],
  onSent: (files: number) => void,
): Promise<Schemas['Upload']> {
  const [name] = files[0]?.webkitRelativePath.split('/') ?? [];
  if (!name) throw new Error(t('That folder has no files.'));
  const upload = await bodyOf(api.POST('/api/v1/uploads', { body: { name } }));
  localStorage.setItem(markOf(upload), upload.name);

  const waiting = files.toReversed();
  let sent = 0;
  let failure: Error | undefined;
  async function sendEach(): Promise<void> {
    for (let file = waiting.pop(); file && !failure; file = waiting.pop()) {
      const path = file.webkitRelativePath.slice(upload.name.length + 1);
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
  localStorage.removeItem(markOf(upload));
  return upload;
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
