import { isError } from '../../../domain/problem';
import { byteSize, counted, oneLine } from '../../../domain/wording';
import { restoreDelivery } from '../../services/restore';
import { destinationOf } from '../arguments';
import type { Definition } from '../call';
import { problemLines } from '../layout';
import { ProgressDisplay } from '../progress-display';
import { withArchive } from '../session';

export const define: Definition = (command, call) => {
  command
    .argument('<id>', 'a package: its UUID, a unique prefix of it, or its path')
    .requiredOption('--to <dir>', 'the folder to write it in, under its original name')
    .option('--migrated', 'write each converted file in place of its original')
    .action(async (reference: string, options: { to: string; migrated?: true }) => {
      const to = destinationOf(options.to);
      await withArchive(call, async (context) => {
        const display = new ProgressDisplay();
        const outcome = await restoreDelivery(context, {
          reference,
          to,
          migrated: options.migrated ?? false,
          track: (files) => display.track(reference, 'restore', files, call.signal),
        }).finally(() => display.clear());
        const { path, files, bytes, problems } = outcome;
        const summary = `Restored ${counted(files, 'file')} (${byteSize(bytes)}) to ${oneLine(path)}`;
        call.answer(outcome, () => [...problemLines(problems), summary], { allIsWell: !problems.some(isError) });
      });
    });
};
