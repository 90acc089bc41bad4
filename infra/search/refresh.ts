import type { Archive } from '../archive/archive';

export const refreshSearch: (archive: Archive, signal?: AbortSignal) => Promise<void> = () => Promise.resolve();
