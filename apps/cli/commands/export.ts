import { sizeOf } from '../../../domain/batches';
import { EXPORT_KINDS, type ExportKind, kindsIn } from '../../../domain/exports/kinds';
import { isError } from '../../../domain/problem';
import { byteSize, counted, oneLine } from '../../../domain/wording';
import { exportPackages, type ExportOutcome } from '../../services/exports';
import { destinationOf, positiveNumber } from '../arguments';
import type { Definition } from '../call';
import { problemLines } from '../layout';
import { ProgressDisplay } from '../progress-display';
import { withArchive } from '../session';

interface Options {
  to: string;
  query?: string;
  only?: ExportKind[];
  atVersion?: number;
}

export const define: Definition = (command, call) => {
  command
    .argument('[id...]', 'packages: each a UUID, a unique prefix of one, or a path')
    .requiredOption('--to <dir|file.zip>', 'the folder to write each package in, or a ZIP file for all of them')
    .option('--query <query>', 'every package that a search finds, in place of identifiers')
    .option('--only <kinds>', `only some files: ${EXPORT_KINDS.join(', ')}`, (list, earlier?: ExportKind[]) => [
      ...(earlier ?? []),
      ...kindsIn(list),
    ])
    .option('--at-version <n>', 'an earlier version (default: the latest)', positiveNumber)
    .action(async (ids: string[], { query, only, atVersion, ...options }: Options) => {
      const to = destinationOf(options.to);
      await withArchive(call, async (context) => {
        const display = new ProgressDisplay();
        const outcome = await exportPackages(context, {
          references: ids,
          search: query === undefined ? undefined : { query },
          only,
          atVersion,
          to,
          track: (files) => display.track(options.to, 'export', files, call.signal),
        }).finally(() => display.clear());
        call.answer(outcome, () => [...problemLines(outcome.problems), summaryOf(outcome)], {
          allIsWell: !outcome.problems.some(isError),
        });
      });
    });
};

function summaryOf({ to, packages }: ExportOutcome): string {
  if (packages.length === 0) return 'Nothing was exported.';
  const files = packages.reduce((sum, each) => sum + each.files, 0);
  const bytes = sizeOf(packages.map((each) => ({ size: each.bytes })));
  return `Exported ${counted(packages.length, 'package')} (${counted(files, 'file')}, ${byteSize(bytes)}) to ${oneLine(to)}`;
}
