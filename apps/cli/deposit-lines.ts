import { mediaIn } from '../../domain/deposits/contents';
import { pathToText } from '../../domain/naming/delivered-path';
import type { DepositView } from '../services/deposits';
import { table } from './layout';

export function depositTable(deposits: readonly DepositView[]): string[] {
  if (deposits.length === 0) return ['No deposits.'];
  return table([
    ['NUMBER', 'STATE', 'IN', 'OUT', 'DEPOSITOR', 'BOXES', 'MEDIA', 'DESCRIPTION'],
    ...deposits.map(({ number, state, dateIn, dateOut, depositorName, boxes, media, description }) => [
      ...[number, state, dateIn, dateOut, depositorName, boxes.length, media.length, description],
    ]),
  ]);
}

export function depositLines(deposit: DepositView): string[] {
  const particulars = [
    ['deposit', deposit.number],
    ['depositor', `${deposit.depositor} ${deposit.depositorName}`],
    ['description', deposit.description],
    ['handed over by', deposit.handedOverBy],
    ['taken by', deposit.takenBy],
    ['place', deposit.place],
    ['date in', deposit.dateIn],
    ['date out', deposit.dateOut],
    ['state', deposit.state],
    ['location', deposit.location],
  ];
  const contents = deposit.boxes.flatMap((box) => [
    [box.label, '', '', box.location],
    ...mediaIn(deposit, box).map(({ label, kind, location, path }) => [
      '',
      label,
      kind,
      location,
      path && pathToText(path),
    ]),
  ]);
  const readings = deposit.readings.map(({ runId, medium = 'not on record', source }) => [
    runId,
    medium,
    pathToText(source),
  ]);
  return [
    ...table(particulars.filter(([, value]) => value !== undefined)),
    ...(contents.length > 0 ? ['', ...table([['BOX', 'MEDIUM', 'KIND', 'LOCATION', 'MOUNTED AT'], ...contents])] : []),
    ...(readings.length > 0 ? ['', ...table([['RUN', 'MEDIUM', 'READ FROM'], ...readings])] : []),
  ];
}
