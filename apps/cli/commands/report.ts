import { type ActivityOrder, type AuditOrder, reportActivity, reportAudit, reportLoad } from '../../services/reports';
import { endOf, startOf } from '../arguments';
import type { Definition } from '../call';
import { outputOf, type OutputOptions, withOutputOptions } from '../document-output';
import { withArchive } from '../session';

const USUAL = 'html';
const DEPOSITOR = ['--depositor <depositor>', 'only this depositor’s, by number or name'] as const;

export const define: Definition = (command, call) => {
  withOutputOptions(command.command('activity'), USUAL)
    .description('what happened in a period: ingests, checks, incidents, changes, growth')
    .option('--since <date>', 'from this day or time, in UTC (default: the archive’s start)', startOf)
    .option('--until <date>', 'up to and including it (default: now)', endOf)
    .option(...DEPOSITOR)
    .action(async (options: OutputOptions & ActivityOrder) => {
      const output = await outputOf(call, options, USUAL);
      await withArchive(call, async (context) => output([await reportActivity(context, options)]));
    });

  withOutputOptions(command.command('load'), USUAL)
    .description('every work that came in a deposit, and what became of it')
    .argument('<deposit>', 'its number')
    .action(async (deposit: string, options: OutputOptions) => {
      const output = await outputOf(call, options, USUAL);
      await withArchive(call, async (context) => output([await reportLoad(context, { deposit })]));
    });

  withOutputOptions(command.command('audit'), USUAL)
    .description('copies, checks, history, the log’s seal and the NDSA levels')
    .argument('[package]', 'its identifier or path (default: the whole archive)')
    .option(...DEPOSITOR)
    .option('--verify', 'also verify the whole event log against the stores')
    .action(async (reference: string | undefined, options: OutputOptions & AuditOrder) => {
      const output = await outputOf(call, options, USUAL);
      await withArchive(call, async (context) => {
        const { document, intact } = await reportAudit(context, {
          ...options,
          package: reference,
          signal: call.signal,
        });
        await output([document], { allIsWell: intact !== false });
      });
    });
};
