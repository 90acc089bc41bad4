import type { RevisedRecords } from '../mets/revise/revision';
import { inDublinCore, mdTypeOf } from '../records/dublin-core/crosswalk';
import { counted } from '../wording';
import type { Amendment } from './amendment';
import type { SchemaChange } from './change';
import { succession } from './succession';

/** Nothing, if the package has no record in those schemas. */
export function amendmentBySchema(earlier: RevisedRecords, change: SchemaChange): Amendment | undefined {
  const { descriptive, sources, omitted } = inDublinCore(earlier.metadata, change.from);
  if (sources.length === 0) return undefined;
  const [from, to] = [[...new Set(sources.map(({ mdType }) => mdType))].join(' and '), mdTypeOf(change.to)];
  const loss = omitted.length > 0 ? ` It alone has all that these fields say: ${omitted.join(', ')}.` : '';
  return {
    summary: `${counted(sources.length, 'record')} converted from ${from} to ${to}: ${change.reason}`,
    records: succession(earlier, { descriptive }).records,
    schemaChange: { from, to },
    happenings: [
      {
        type: 'METADATA_TRANSFORMATION',
        about: 'descriptive',
        outcome: 'success',
        detail: `Descriptive record converted from ${from} to ${to}`,
        note: `The earlier one stays in the METS, marked as superseded.${loss}`,
      },
    ],
  };
}
