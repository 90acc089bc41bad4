import { MAX_RECORD_BYTES } from '../../../domain/delivery/limits';
import { UsageError } from '../../../domain/failures';
import { byteSize } from '../../../domain/wording';
import { rejectWorks } from '../../services/held-works';
import {
  acceptOnReview,
  editOnReview,
  type Redescription,
  type WorkInReview,
  worksInReview,
} from '../../services/review';
import type { Definition } from '../call';
import { decide } from '../decide';
import { problemLines, table } from '../layout';
import { readArgumentFile } from '../read-argument-file';
import { withArchive } from '../session';

const WORK_OR_RUN = 'a work by its package identifier, or a run for all of its works; a unique prefix will do';

export const define: Definition = (command, call) => {
  command
    .command('list', { isDefault: true })
    .description('the works that wait')
    .action(() =>
      withArchive(call, async (context) => {
        const packages = await worksInReview(context);
        call.answer({ packages }, () => (packages.length === 0 ? ['No work awaits a review.'] : reviewTable(packages)));
      }),
    );

  command
    .command('accept')
    .description('let a work go on to the stores')
    .argument('<id>', WORK_OR_RUN)
    .option('--reason <text>', 'a remark for the log')
    .action((id: string, { reason }: { reason?: string }) =>
      decide(call, (context) => acceptOnReview(context, id, reason)),
    );

  command
    .command('reject')
    .description('reject a work for good')
    .argument('<id>', WORK_OR_RUN)
    .requiredOption('--reason <text>', 'why; it is logged')
    .action((id: string, { reason }: { reason: string }) =>
      decide(call, (context) => rejectWorks(context, id, reason, 'awaiting-review'), { isRejection: true }),
    );

  command
    .command('edit')
    .description('replace a work’s description, custody or rights; it goes on waiting')
    .argument('<id>', 'a work by its package identifier; a unique prefix will do')
    .argument('[file]', 'the new record')
    .option('--title <text>', 'a minimal description, in place of a record')
    .action(async (id: string, file: string | undefined, { title }: { title?: string }) => {
      const edit = await editOf(file, title);
      await withArchive(call, async (context) => {
        const work = await editOnReview(context, id, edit);
        call.answer(work, () => [...reviewTable([work]), ...problemLines(work.problems)]);
      });
    });
};

async function editOf(file?: string, title?: string): Promise<Redescription> {
  if (file === undefined && title !== undefined) return { title };
  if (file !== undefined && title === undefined) return readArgumentFile(file, MAX_RECORD_BYTES);
  throw new UsageError('bad-call', 'Give either the file of a record or --title.');
}

function reviewTable(works: readonly WorkInReview[]): string[] {
  return table([
    ['ID', 'FILES', 'SIZE', 'WARNINGS', 'TITLE', 'SOURCE'],
    ...works.map(({ id, files, bytes, problems, title, source }) => [
      id,
      files,
      byteSize(bytes),
      problems.length,
      title,
      source,
    ]),
  ]);
}
