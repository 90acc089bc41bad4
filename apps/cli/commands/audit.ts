import { counted } from '../../../domain/wording';
import { openArchive } from '../../../infra/archive/found';
import { type LogVerdict, verifyLog } from '../../services/audit';
import type { Definition } from '../call';
import { problemLines } from '../layout';
import { withPremises } from '../session';

export const define: Definition = (command, call) => {
  command
    .command('verify')
    .description('hold the database and the sealed segments in the stores against each other')
    .option('--against <digest>', 'a digest that an earlier audit printed: the chain must still hold it')
    .action(({ against }: { against?: string }) =>
      // Not `withArchive`, whose bookkeeping may write: an audit leaves the evidence as it found it.
      withPremises(call, { temporal: false }, async (premises) => {
        const context = { archive: await openArchive(premises, call.person), person: call.person };
        const verdict = await verifyLog(context, against, call.signal);
        call.answer(verdict, () => linesOf(verdict), { allIsWell: verdict.intact });
      }),
    );
};

function linesOf({ intact, problems, sealed, unsealed, stores, newest, keptSegment }: LogVerdict): string[] {
  return [
    ...problemLines(problems),
    `The event log is ${intact ? 'intact' : 'NOT intact'}: ${counted(sealed, 'sealed event')}, held against ${stores.join(', ')}.`,
    ...(unsealed === 0 ? [] : [`Not sealed yet: ${counted(unsealed, 'event')}.`]),
    ...(keptSegment === undefined ? [] : [`The digest that you kept is that of segment ${keptSegment}.`]),
    ...(newest ? [`Newest digest, to keep elsewhere (segment ${newest.segment}): ${newest.sha256}`] : []),
  ];
}
