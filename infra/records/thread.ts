import type { DeliveredPath } from '../../domain/naming/delivered-path';
import { type DescribedWork, describeWork, type WorkToDescribe } from '../../domain/records/describe';

export interface Task {
  readonly work: Omit<WorkToDescribe, 'read'>;
  readonly contents: ReadonlyMap<DeliveredPath, Uint8Array>;
}

export function describeTask({ work, contents }: Task): Promise<DescribedWork> {
  return describeWork({ ...work, read: (path) => Promise.resolve(contents.get(path) ?? new Uint8Array()) });
}
