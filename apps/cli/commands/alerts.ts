import { type Alert, SEVERITIES } from '../../../domain/alerts/alert';
import type { Note } from '../../../domain/alerts/note';
import type { WatchRequest } from '../../../domain/alerts/watch-run';
import { counted } from '../../../domain/wording';
import { acknowledgeAlert, dismissAlert, listAlerts, raiseNote, showAlert, tryChannels } from '../../services/alerts';
import type { Context } from '../../services/context';
import { startWatch, watchOutcome } from '../../services/watch';
import { alertLines, alertTable } from '../alert-lines';
import { wholeNumber } from '../arguments';
import type { Call, Definition } from '../call';
import { problemLines, table } from '../layout';
import { withArchive, withEngine } from '../session';

const ALERT = 'an alert, or a unique prefix of its identifier';

export const define: Definition = (command, call) => {
  command
    .command('list', { isDefault: true })
    .description('the open alerts, the gravest first')
    .option('--closed <n>', 'also the last n that were closed', wholeNumber)
    .action((options: { closed?: number }) =>
      withArchive(call, async (context) => {
        const alerts = await listAlerts(context, options);
        call.answer({ alerts }, () => alertTable(alerts));
      }),
    );

  command
    .command('show')
    .description('what is wrong, what it affects and what to do')
    .argument('<id>', ALERT)
    .action((id: string) => answerWithAlert(call, (context) => showAlert(context, id)));

  command
    .command('ack')
    .description('say that you know of it; it stays open until its cause is gone')
    .argument('<id>', ALERT)
    .option('--note <text>', 'what is being done; it is logged')
    .action((id: string, { note }: { note?: string }) =>
      answerWithAlert(call, (context) => acknowledgeAlert(context, id, note)),
    );

  command
    .command('raise')
    .description('raise a technology-watch note; it is logged')
    .argument('<summary>', 'what is wrong')
    .option('--affects <text>', 'what it affects')
    .option('--advice <text>', 'what to do')
    .option('--severity <severity>', `${SEVERITIES.join(', ')} (default: notice)`)
    .action((summary: string, rest: Omit<Note, 'summary'>) =>
      answerWithAlert(call, (context) => raiseNote(context, { summary, ...rest })),
    );

  command
    .command('close')
    .description('close a note, or another alert that only a person can judge')
    .argument('<id>', ALERT)
    .requiredOption('--reason <text>', 'why; it is logged')
    .action((id: string, { reason }: { reason: string }) =>
      answerWithAlert(call, (context) => dismissAlert(context, id, reason)),
    );

  command
    .command('watch')
    .description('run the watch now: review every cause, send the alerts and seal the log')
    .action(() => watch(call, {}));

  command
    .command('rescan')
    .description('scan for viruses the stored files that were never scanned, then run the watch')
    .action(() => watch(call, { scan: true }));

  command
    .command('test')
    .description('send a test message by e-mail and by webhook')
    .action(() =>
      withArchive(call, async (context) => {
        const channels = await tryChannels(context);
        call.answer({ channels }, () =>
          table(channels.map(({ channel, sent, reason }) => [channel, sent ? 'sent' : `not sent: ${reason}`])),
        );
        if (channels.some(({ sent }) => !sent)) call.exitCode = 2;
      }),
    );
};

function answerWithAlert(call: Call, get: (context: Context) => Promise<Alert>): Promise<void> {
  return withArchive(call, async (context) => {
    const alert = await get(context);
    call.answer(alert, () => alertLines(alert));
  });
}

function watch(call: Call, request: WatchRequest): Promise<void> {
  return withEngine(call, async (context, attendant) => {
    const run = await startWatch(context, request);
    await attendant.follow(run);
    const outcome = await watchOutcome(context, run.id);
    const { scanned, problems, alerts } = outcome;
    const scan =
      scanned &&
      `${scanned.clean} clean and ${scanned.infected} infected, of ${counted(scanned.total, 'file')} to scan.`;
    call.answer(outcome, () => [...(scan ? [scan] : []), ...problemLines(problems), ...alertTable(alerts)], outcome);
  });
}
