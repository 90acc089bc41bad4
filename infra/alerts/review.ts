import type { Archive } from '../archive/archive';

export const reviewAlerts: (archive: Archive, signal?: AbortSignal) => Promise<void> = () => Promise.resolve();
