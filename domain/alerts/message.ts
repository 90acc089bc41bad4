import { counted, oneLine } from '../wording';
import { type Alert, byGravity } from './alert';

/** The alerts that go out together. */
export interface Bulletin {
  readonly archive: string;
  readonly institution: string;
  /** Sent by a person to try a channel. Its alert is in no catalogue. */
  readonly test: boolean;
  readonly alerts: readonly Omit<Alert, 'sentBy' | 'closable'>[];
}

const LONGEST_SUBJECT = 160;

export function subjectOf({ institution, alerts }: Bulletin): string {
  const [gravest] = alerts.toSorted(byGravity);
  const more = alerts.length > 1 ? ` (and ${counted(alerts.length - 1, 'more alert')})` : '';
  const letters = Array.from(oneLine(`[Legajo, ${institution}] ${gravest?.severity}: ${gravest?.summary}`));
  return `${letters.slice(0, LONGEST_SUBJECT).join('')}${letters.length > LONGEST_SUBJECT ? '…' : ''}${more}`;
}

/** A field takes one line, so that no file's name can pass for another field. */
export function textOf({ archive, institution, test, alerts }: Bulletin): string {
  const paragraphs = alerts
    .toSorted(byGravity)
    .map(({ id, severity, summary, affects, advice, raisedAt }) => [
      `${severity.toUpperCase()}: ${summary}`,
      `Affects: ${affects}`,
      `What to do: ${advice}`,
      `Raised: ${raisedAt.toISOString()}`,
      ...(test ? [] : [`To acknowledge it: legajo alerts ack ${id}`]),
    ]);
  return [...paragraphs, [`From the archive of ${institution} (${archive}).`]]
    .map((lines) => lines.map((line) => `${oneLine(line)}\n`).join(''))
    .join('\n');
}
