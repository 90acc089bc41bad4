import { copiesAtSites, type Coverage } from '../../../domain/alerts/coverage';
import { byteSize, counted, dayOf, oneLine } from '../../../domain/wording';
import { type Status, statusOf } from '../../services/status';
import { alertTable } from '../alert-lines';
import type { Definition } from '../call';
import { instant, table } from '../layout';
import { withArchive } from '../session';

const ALERTS_SHOWN = 10;

export const define: Definition = (command, call) => {
  command.action(() =>
    withArchive(call, async (context) => {
      const status = await statusOf(context);
      call.answer(status, () => statusLines(status), status);
    }),
  );
};

function statusLines(status: Status): string[] {
  const { packages, files, bytes } = status.holdings;
  const sections = [
    [`${oneLine(status.institution)}: ${counted(packages, 'package')}, ${counted(files, 'file')}, ${byteSize(bytes)}.`],
    storeLines(status),
    status.policies.map(policyLine),
    status.warning?.split('\n') ?? [],
    alertsLines(status),
    workLines(status),
  ];
  return sections.filter((lines) => lines.length > 0).flatMap((lines, number) => (number > 0 ? ['', ...lines] : lines));
}

function storeLines({ stores, fixity }: Status): string[] {
  const inService = stores.filter(({ state }) => state !== 'retired');
  const rows = inService.map(({ id, name, site, online, packages, behind, room }) => {
    const checks = fixity.stores.find((store) => store.id === id);
    return [
      ...[name, site ?? '-', online ? 'online' : 'offline', packages, behind],
      room ? `${byteSize(room.freeBytes)} of ${byteSize(room.totalBytes)}` : '-',
      checks ? dayOf(checks.oldestCheck) : '-',
      checks?.overdue ?? 0,
    ];
  });
  return [
    ...table([['STORE', 'SITE', 'STATE', 'PACKAGES', 'BEHIND', 'FREE', 'OLDEST CHECK', 'OVERDUE'], ...rows]),
    ...inService.flatMap(({ name, reason }) => (reason === undefined ? [] : [oneLine(`${name}: ${reason}`)])),
  ];
}

function policyLine({ profile, wanted, least, packages, short, missingCopies, missingBytes }: Coverage): string {
  const policy = `The ${profile} profile asks for ${copiesAtSites(wanted)}.`;
  if (short === 0) return `${policy} Every package has them.`;
  return (
    `${policy} Short of that: ${short.toLocaleString('en')} of ${counted(packages, 'package')}, with as few as ` +
    `${copiesAtSites(least)}. Missing: ${counted(missingCopies, 'copy', 'copies')}, ${byteSize(missingBytes)}.`
  );
}

function alertsLines({ alerts, channels, lastWatch }: Status): string[] {
  const more = alerts.length - ALERTS_SHOWN;
  return [
    ...alertTable(alerts.slice(0, ALERTS_SHOWN)),
    ...(more > 0 ? [`"legajo alerts list" shows ${counted(more, 'more alert')}.`] : []),
    lastWatch
      ? `The watch last ran at ${instant(lastWatch)}.`
      : 'The watch has never run. "legajo alerts watch" runs it now, and "legajo serve" on schedule.',
    ...(channels.length === 0 ? ['Alerts go to nobody. Fill in "email" or "webhook" in legajo.yaml.'] : []),
    ...channels.flatMap(({ name, failure }) =>
      failure ? [`Alerts did not go out by ${name} at ${instant(failure.failedAt)}: ${failure.reason}.`] : [],
    ),
  ];
}

function workLines({ work: { running, held, awaitingReview } }: Status): string[] {
  const runs = running.map(({ id, kind, startedAt, waitingFor }) => [
    ...[id, kind, instant(startedAt)],
    waitingFor === undefined ? 'running' : `waiting: ${waitingFor}`,
  ]);
  return [
    ...(runs.length === 0 ? ['No run is under way.'] : table([['RUN', 'KIND', 'STARTED', 'STATE'], ...runs])),
    ...(held > 0 ? [`${counted(held, 'work')} held: see "legajo runs list".`] : []),
    ...(awaitingReview > 0 ? [`${counted(awaitingReview, 'work')} to review: see "legajo review list".`] : []),
  ];
}
