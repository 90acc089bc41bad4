import { UsageError } from '../failures';
import { type Concern, SEVERITIES } from './alert';

/** What a person has learnt that the archive cannot find out by itself, such as that a format is losing its readers. */
export interface Note {
  readonly summary: string;
  readonly affects?: string;
  readonly advice?: string;
  readonly severity?: string;
}

const LONGEST_TEXT = 2000;

export function concernOfNote(id: string, { summary, affects, advice, severity = 'notice' }: Note): Concern {
  const known = SEVERITIES.find((each) => each === severity.trim().toLowerCase());
  if (!known) throw new UsageError('bad-severity', `"${severity}" is no severity. Write ${SEVERITIES.join(', ')}.`);
  return {
    key: `technology-watch ${id}`,
    cause: 'technology-watch',
    severity: known,
    summary: written('summary', summary),
    affects: written('list of what it affects', affects?.trim() || 'The archive'),
    advice: written('advice', advice?.trim() || 'Decide what to do, and close this alert with "legajo alerts close".'),
  };
}

/** A text that a person has typed, and that goes into the event log for good. */
export function written(what: string, text: string): string {
  const trimmed = text.trim();
  if (trimmed === '') throw new UsageError('empty-text', `The ${what} is empty. Write a few words.`);
  if (trimmed.length <= LONGEST_TEXT) return trimmed;
  throw new UsageError('long-text', `The ${what} may take ${LONGEST_TEXT} characters at most. Shorten it.`);
}
