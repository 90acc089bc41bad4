import { pathToText } from '../../../domain/naming/delivered-path';
import { readLoneRecord } from '../../../domain/records/lone-record';
import type { RecordChange } from '../../../domain/revision/change';
import { amendmentByRecord, recordForParent } from '../../../domain/revision/records';
import type { Kind } from '.';

export const replaceRecord: Kind<RecordChange> = (_job, { record, facts, mets }, { name, base64 }) => {
  const bytes = Buffer.from(base64, 'base64');
  const read = readLoneRecord(name, bytes, { workName: pathToText(record.deliveredName), profile: facts.profile });
  const taken = facts.parent ? recordForParent(name, read) : read;
  return Promise.resolve(amendmentByRecord(mets, { ...taken, name, bytes }, record.version + 1));
};
