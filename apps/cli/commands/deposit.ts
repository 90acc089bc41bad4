import { Argument, type Command, Option } from 'commander';
import { DEPOSIT_STATES } from '../../../domain/deposits/deposit';
import type { NoteKind } from '../../../domain/deposits/notes';
import { UsageError } from '../../../domain/failures';
import type { Document } from '../../../domain/reports/document';
import type { Context } from '../../services/context';
import { depositNote, mediumListing } from '../../services/deposit-papers';
import * as register from '../../services/deposits';
import { locationOf } from '../arguments';
import type { Definition } from '../call';
import { depositLines, depositTable } from '../deposit-lines';
import { outputOf, type OutputOptions, withOutputOptions } from '../document-output';
import { withArchive } from '../session';

const DEPOSIT = ['<deposit>', 'its number'] as const;
const STATE = ['--state <state>', DEPOSIT_STATES.join(', ')] as const;

type MediumOptions = Partial<Record<'box' | 'kind' | 'location' | 'path' | 'run', string>> & { remove?: true };

export const define: Definition = (command, call) => {
  const answer = (ask: (context: Context) => Promise<register.DepositView>): Promise<void> =>
    withArchive(call, async (context) => {
      const deposit = await ask(context);
      call.answer(deposit, () => depositLines(deposit));
    });

  command
    .command('list', { isDefault: true })
    .description('the deposits, oldest first')
    .option(...STATE)
    .option('--depositor <depositor>', 'only this depositor’s, by number or name')
    .action((filter: { state?: string; depositor?: string }) =>
      withArchive(call, async (context) => {
        const deposits = await register.summariseDeposits(context, filter);
        call.answer({ deposits }, () => depositTable(deposits));
      }),
    );

  command
    .command('show')
    .description('a deposit, with its boxes, its media and the runs that read them')
    .argument(...DEPOSIT)
    .action((deposit: string) => answer((context) => register.showDeposit(context, { deposit })));

  withParticulars(command.command('add'))
    .description('register a hand-over, under the next number')
    .argument('<description>', 'what it holds, in a sentence')
    .action((description: string, given: register.DepositChange) =>
      answer((context) => register.registerDeposit(context, { ...given, description })),
    );

  withParticulars(command.command('set'))
    .description('change a deposit’s record; each change is logged')
    .argument(...DEPOSIT)
    .option('--description <text>', 'what it holds')
    .option(...STATE)
    .option('--date-out <date>', 'when it was given back (default: today, once it is returned)')
    .action((deposit: string, change: register.DepositChange) => {
      if (Object.keys(change).length === 0)
        throw new UsageError('bad-call', 'Say what to change. "legajo deposit set --help" lists the options.');
      return answer((context) => register.changeDeposit(context, { deposit }, change));
    });

  command
    .command('box')
    .description('add a box to a deposit, or change one')
    .argument(...DEPOSIT)
    .argument('<label>', 'as it is written on the box')
    .option('--location <text>', 'where it is kept')
    .addOption(new Option('--remove', 'take an empty box out of the register').conflicts('location'))
    .action((deposit: string, label: string, { remove, ...change }: { location?: string; remove?: true }) =>
      answer((context) =>
        remove ? register.removeBox(context, { deposit }, label) : register.putBox(context, { deposit }, label, change),
      ),
    );

  command
    .command('medium')
    .description('add a disc, tape or other medium to a box, or change one')
    .argument(...DEPOSIT)
    .argument('<label>', 'as it is written on the medium')
    .option('--box <label>', 'the box that it belongs in')
    .option('--kind <text>', 'such as "USB disc" or "DVD"')
    .option('--location <text>', 'where it is, while it is out of its box')
    .option('--path <folder>', 'where it is mounted now: what is ingested from below there is from this medium')
    .option('--run <run>', 'an earlier ingest that read this medium')
    .addOption(
      new Option('--remove', 'take it out of the register').conflicts(['box', 'kind', 'location', 'path', 'run']),
    )
    .action((deposit: string, label: string, { remove, path, ...rest }: MediumOptions) => {
      const change = { ...rest, ...(path !== undefined && { path: path === '' ? null : locationOf(path) }) };
      return answer((context) =>
        remove
          ? register.removeMedium(context, { deposit }, label)
          : register.putMedium(context, { deposit }, label, change),
      );
    });

  withOutputOptions(command.command('note'), 'pdf')
    .description('the delivery note or the return note, to be signed')
    .argument(...DEPOSIT)
    .addArgument(new Argument('<kind>').choices(['delivery', 'return']))
    .action(async (deposit: string, kind: NoteKind, options: OutputOptions) => {
      const output = await outputOf(call, options, 'pdf');
      await withArchive(call, async (context) => output([await depositNote(context, { deposit }, kind)]));
    });

  withOutputOptions(command.command('listing'), 'pdf')
    .description('the files copied from a medium, as a PDF that is protected against editing')
    .argument(...DEPOSIT)
    .argument('[medium]', 'its label (default: a listing for each medium)')
    .action(async (deposit: string, medium: string | undefined, options: OutputOptions) => {
      const output = await outputOf(call, options, 'pdf');
      await withArchive(call, async (context) => output(await listings(context, deposit, medium)));
    });
};

function withParticulars(command: Command): Command {
  return command
    .option('--depositor <depositor>', 'whose it is, by number or name (at first: 001, the institution)')
    .option('--handed-over-by <name>', 'the person or body that brought it (at first: the depositor)')
    .option('--taken-by <name>', 'who took it in (at first: you)')
    .option('--place <text>', 'where it changed hands')
    .option('--date-in <date>', 'when it came, as 2026-03-01 (at first: today)')
    .option('--location <text>', 'where it is kept');
}

async function listings(context: Context, deposit: string, medium?: string): Promise<Document[]> {
  const { media } = await register.showDeposit(context, { deposit });
  if (media.length === 0)
    throw new UsageError('no-media', `Deposit ${deposit} has no media. Add them with "legajo deposit medium".`);
  const documents: Document[] = [];
  for (const label of medium === undefined ? media.map((each) => each.label) : [medium])
    documents.push(await mediumListing(context, { deposit }, label));
  return documents;
}
