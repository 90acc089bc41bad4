import { InvalidArgumentError } from 'commander';
import { UsageError } from '../../../domain/failures';
import { type Outcome, OUTCOMES } from '../../../domain/premis/event';
import { oneLine } from '../../../domain/wording';
import { EVENT_CSV_HEADING, eventCsvRow } from '../../services/event-csv';
import { eventPages, type EventQuery, type EventView } from '../../services/events';
import { endOf, positiveNumber, startOf, wholeNumber } from '../arguments';
import type { Definition } from '../call';
import { instant } from '../layout';
import { withArchive } from '../session';

/** The log can be far larger than memory, so each form is written an event at a time. */
interface Form {
  readonly opening: string;
  event(event: EventView, index: number): string;
  closing(count: number, next?: string): string;
}

const FORMS = {
  json: {
    opening: '{"events":[',
    event: (event, index) => `${index === 0 ? '' : ','}\n${JSON.stringify(event)}`,
    closing: (_, next) => `\n]${next === undefined ? '' : `,"next":${JSON.stringify(next)}`}}\n`,
  },
  csv: {
    opening: EVENT_CSV_HEADING,
    event: eventCsvRow,
    closing: () => '',
  },
  text: {
    opening: '',
    event({ dateTime, type, outcome, object, detail, note, ...event }) {
      const subject = (object ?? event.package ?? 'archive').slice(0, 13);
      const account = oneLine(note === undefined ? detail : `${detail}. ${note}`);
      return `${[instant(dateTime), subject.padEnd(13), type.padEnd(28), outcome.padEnd(13), account].join('  ')}\n`;
    },
    closing: (count, next) =>
      count === 0 ? 'No event matches.\n' : next === undefined ? '' : `There are more: add --after ${next}\n`,
  },
} satisfies Record<string, Form>;

export const define: Definition = (command, call) => {
  command
    .option('--package <id>', 'of one package, or of a work that was not stored')
    .option('--object <id>', 'of one file')
    .option('--type <type>', 'such as ingestion or "fixity check"')
    .option('--outcome <outcome>', OUTCOMES.join(', '), outcomeNamed)
    .option('--agent <agent>', 'a person or a program: part of its name, or its UUID')
    .option('--since <date>', 'from this date or time on, in UTC unless it has a zone', startOf)
    .option('--until <date>', 'up to and including this date or time', endOf)
    .option('--limit <n>', 'how many (default: all)', positiveNumber)
    .option('--after <next>', 'go on where an answer that was cut short by --limit ended', (text) =>
      String(wholeNumber(text)),
    )
    .option('--csv', 'print them as CSV')
    .action(async ({ csv, ...query }: EventQuery & { csv?: true }) => {
      if (csv && call.wantsJson) throw new UsageError('bad-call', 'Ask for --csv or for --json, not both.');
      const form: Form = FORMS[csv ? 'csv' : call.wantsJson ? 'json' : 'text'];
      await withArchive(call, async (context) => {
        let [count, opening] = [0, form.opening];
        let next: string | undefined;
        for await (const page of eventPages(context, query)) {
          if (!(await call.stream(opening + page.events.map((event) => form.event(event, count++)).join('')))) return;
          [opening, next] = ['', page.next];
        }
        await call.stream(form.closing(count, next));
      });
    });
};

function outcomeNamed(text: string): Outcome {
  const outcome = OUTCOMES.find((known) => known === text.toLowerCase().replace(/[-_]/, ' '));
  if (outcome) return outcome;
  throw new InvalidArgumentError(`The outcomes are ${OUTCOMES.join(', ')}.`);
}
