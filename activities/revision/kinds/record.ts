import { pathToText } from '../../../domain/naming/delivered-path';
import { readLoneRecord } from '../../../domain/records/lone-record';
import type { RecordChange } from '../../../domain/revision/change';
import { amendmentByRecord } from '../../../domain/revision/records';
import type { Kind } from '.';

export const replaceRecord: Kind<RecordChange> = (_job, { record, facts, mets }, { name, base64 }) => {
  const bytes = Buffer.from(base64, 'base64');
  const read = readLoneRecord(name, bytes, { workName: pathToText(record.deliveredName), profile: facts.profile });
  return Promise.resolve(amendmentByRecord(mets, { ...read, name, bytes }, record.version + 1));
};
