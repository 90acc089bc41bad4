import type { Alert } from '../../domain/alerts/alert';
import { oneLine } from '../../domain/wording';
import { instant, table } from './layout';

/** Two lines for each: what is wrong, and what it affects. */
export function alertTable(alerts: readonly Alert[]): string[] {
  if (alerts.length === 0) return ['No alert is open.'];
  return table([
    ['ALERT', 'SEVERITY', 'STATE', 'WHAT IS WRONG'],
    ...alerts.flatMap((alert) => [
      [alert.id.slice(0, 8), alert.severity, stateOf(alert), alert.summary],
      ['', '', '', `Affects: ${alert.affects}`],
    ]),
  ]);
}

export function alertLines(alert: Alert): string[] {
  const { id, cause, severity, summary, affects, advice, raisedAt, acknowledgedAt, closedAt, sentBy } = alert;
  return [
    oneLine(summary),
    ...table([
      ['  affects', affects],
      ['  what to do', advice],
      ['  alert', id],
      ['  cause', cause],
      ['  severity', severity],
      ['  raised', instant(raisedAt)],
      ...(sentBy.length > 0 ? [['  sent by', sentBy.join(', ')]] : []),
      ...(acknowledgedAt ? [['  acknowledged', `${instant(acknowledgedAt)} by ${alert.acknowledgedBy}`]] : []),
      ...(closedAt ? [['  closed', instant(closedAt)]] : []),
    ]),
  ];
}

function stateOf({ closedAt, acknowledgedAt }: Alert): string {
  if (closedAt) return 'closed';
  return acknowledgedAt ? 'acknowledged' : 'open';
}
