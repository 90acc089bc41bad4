import type { WorkMetadata } from '../../domain/records/work-metadata';
import type { Database } from './database';
import { fromJson } from './json';

/** That of a parent package lacks some parts, such as the custody record. */
export async function metadataOf(db: Database, id: string): Promise<Partial<WorkMetadata>> {
  const { metadata } = await db.package.findUniqueOrThrow({ where: { id }, select: { metadata: true } });
  return fromJson<Partial<WorkMetadata>>(metadata);
}
