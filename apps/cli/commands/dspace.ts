import { byteSize, counted, oneLine } from '../../../domain/wording';
import { exportToDspace } from '../../services/dspace';
import { destinationOf } from '../arguments';
import type { Definition } from '../call';
import { problemLines } from '../layout';
import { ProgressDisplay } from '../progress-display';
import { withArchive } from '../session';

export const define: Definition = (command, call) => {
  command
    .command('export')
    .description('write a package as an item that DSpace can import')
    .argument('<id>', 'a package: its UUID, a unique prefix of it, or its path')
    .requiredOption('--to <dir>', 'the folder to write the item in, beside any others')
    .action(async (reference: string, options: { to: string }) => {
      const to = destinationOf(options.to);
      await withArchive(call, async (context) => {
        const display = new ProgressDisplay();
        const outcome = await exportToDspace(context, {
          reference,
          to,
          track: (files) => display.track(reference, 'export', files, call.signal),
        }).finally(() => display.clear());
        const { path, files, bytes, registry, problems } = outcome;
        call.answer(outcome, () => [
          ...problemLines(problems),
          `Exported ${counted(files, 'file')} (${byteSize(bytes)}) to ${oneLine(path)}`,
          `Before the first import, have DSpace load the fields in ${oneLine(registry)}`,
        ]);
      });
    });
};
