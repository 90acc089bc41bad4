import { writeFile } from 'node:fs/promises';
import { join, posix } from 'node:path';
import type { SchemaGoal } from '../../domain/migration/terms';
import { inDublinCore } from '../../domain/records/dublin-core/crosswalk';
import type { EmbeddedRecord } from '../../domain/records/work-metadata';
import { element, XML_DECLARATION } from '../../domain/xml/write';
import type { Described } from './records';

export interface RecordTrial {
  readonly source: string;
  readonly result: string;
  /** The fields with words that the result lacks. */
  readonly omitted: readonly string[];
}

/** Writes a package's description as it is into `before/`, and as the plan would leave it into `after/`. */
export async function tryOutRecords(described: Described, goal: SchemaGoal, folder: string): Promise<RecordTrial> {
  const { path, metadata } = described;
  const { descriptive, omitted } = inDublinCore(metadata, goal.from);
  const write = async (side: string, records: readonly EmbeddedRecord[]): Promise<string> => {
    const file = join(folder, side, `${posix.basename(path)}.xml`);
    const each = records.map(({ xml }) => xml);
    const { markup } = (each.length === 1 ? each[0] : undefined) ?? element('records', {}, each);
    await writeFile(file, `${XML_DECLARATION}${markup}\n`);
    return file;
  };
  return { source: await write('before', metadata.descriptive), result: await write('after', descriptive), omitted };
}
