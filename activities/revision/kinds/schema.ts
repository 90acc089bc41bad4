import type { SchemaChange } from '../../../domain/revision/change';
import { amendmentBySchema } from '../../../domain/revision/schema';
import type { Kind } from '.';

export const changeSchema: Kind<SchemaChange> = (_job, { mets }, change) =>
  Promise.resolve(amendmentBySchema(mets, change));
