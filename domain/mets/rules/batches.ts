import { batchesRecordedIn } from '../../control-batches/record';
import { embed } from '../../records/contents';
import { isCustody, isSuperseded, topOf } from '../read/sections';
import type { Context, Rule } from './rule';

/** A control bag holds batches of control files, and has a record for each batch. */
export function batchesRule({ fault, ledger }: Context): Rule {
  const recorded = new Set<string>();
  const wrong = (text: string): void => fault('mets-control-batch', text);

  return {
    see(part) {
      if (part.name !== 'dmdSec' || isSuperseded(part) || isCustody(part)) return;
      const top = topOf(part);
      for (const { folder } of top ? batchesRecordedIn([embed('DC', top)]) : []) recorded.add(folder);
    },
    end() {
      const folders = new Set<string>();
      for (const { path, use, groupId } of ledger.files.values()) {
        const folder = path.slice(0, path.indexOf('/'));
        folders.add(folder);
        if (use !== 'control') wrong(`lists ${path} as ${use}, not as control`);
        if (groupId !== folder) wrong(`gives ${path} the GROUPID "${groupId}", not ${folder}`);
      }
      if (folders.size === 0) wrong('lists no file of any batch');
      for (const folder of folders) if (!recorded.has(folder)) wrong(`has no record of the batch ${folder}`);
    },
  };
}
