import type { Deposit } from '../deposits/deposit';
import type { DepositWork } from '../deposits/work';
import type { DeliveryStatus } from '../ingest/standing';
import { pathToText } from '../naming/delivered-path';
import { type Document, field, item, type Masthead, sumOf, type Table, totalled } from './document';

export const OUTCOME_WORDS: Readonly<Record<DeliveryStatus, string>> = {
  stored: 'stored',
  duplicate: 'duplicate',
  running: 'in progress',
  acceptable: 'in progress',
  'awaiting-review': 'awaiting review',
  held: 'held',
  rejected: 'rejected',
};

const AMOUNTS = [field('files', 'Files', 'count'), field('bytes', 'Size', 'bytes')];

/** Every work that came in a deposit, and what became of it. */
export function loadReport(
  masthead: Masthead,
  deposit: Deposit,
  depositor: string,
  works: readonly DepositWork[],
): Document {
  return {
    ...masthead,
    name: `load-${deposit.number}`,
    title: 'Load report',
    subtitle: `Deposit ${deposit.number}, ${depositor}`,
    sections: [
      {
        kind: 'facts',
        id: 'deposit',
        heading: 'The deposit',
        items: [
          item('description', 'Description', deposit.description),
          item('handedOverBy', 'Handed over by', deposit.handedOverBy),
          item('takenBy', 'Taken by', deposit.takenBy),
          item('dateIn', 'Date in', deposit.dateIn),
          item('state', 'State', deposit.state),
          ...(deposit.dateOut === undefined ? [] : [item('dateOut', 'Date out', deposit.dateOut)]),
        ],
      },
      byOutcome(works),
      byMedium(deposit, works),
      setbacks(works),
      everyWork(works),
    ],
  };
}

function amountsOf(works: readonly DepositWork[]): { works: number; files: number; bytes: number } {
  return { works: works.length, files: sumOf(works, ({ files }) => files), bytes: sumOf(works, ({ bytes }) => bytes) };
}

function byOutcome(works: readonly DepositWork[]): Table {
  return totalled({
    kind: 'table',
    id: 'outcomes',
    heading: 'What became of the works',
    note: 'A work that was handed in twice counts twice. Files and sizes are those of the stored packages as they are now, with their METS, control files and conversions.',
    columns: [field('outcome', 'Outcome'), field('works', 'Works', 'count'), ...AMOUNTS],
    rows: [...new Set(Object.values(OUTCOME_WORDS))].map((outcome) => ({
      outcome,
      ...amountsOf(works.filter(({ status }) => OUTCOME_WORDS[status] === outcome)),
    })),
    chart: 'works',
  });
}

function byMedium({ media }: Deposit, works: readonly DepositWork[]): Table {
  const unknown = works.some(({ medium }) => medium === undefined) ? [{ label: undefined, box: undefined }] : [];
  return totalled({
    kind: 'table',
    id: 'media',
    heading: 'By medium',
    columns: [
      ...[field('medium', 'Medium'), field('box', 'Box')],
      ...[field('works', 'Works', 'count'), field('stored', 'Stored', 'count'), ...AMOUNTS],
    ],
    rows: [...media, ...unknown].map(({ label, box }) => {
      const own = works.filter(({ medium }) => medium === label);
      const stored = own.filter(({ status }) => status === 'stored').length;
      return { medium: label ?? 'not on record', box, stored, ...amountsOf(own) };
    }),
  });
}

function setbacks(works: readonly DepositWork[]): Table {
  return {
    kind: 'table',
    id: 'setbacks',
    heading: 'Held and rejected works',
    columns: [field('work', 'Work'), field('outcome', 'Outcome'), field('reason', 'Reason')],
    rows: works
      .filter(({ status }) => status === 'held' || status === 'rejected')
      .map(({ name, status, reason }) => ({ work: pathToText(name), outcome: status, reason })),
  };
}

function everyWork(works: readonly DepositWork[]): Table {
  return totalled({
    kind: 'table',
    id: 'works',
    heading: 'Every work received',
    columns: [
      ...[field('work', 'Work'), field('title', 'Title'), field('medium', 'Medium'), field('outcome', 'Outcome')],
      ...[field('package', 'Package', 'code'), ...AMOUNTS],
    ],
    rows: works.map(({ name, title, medium, status, packageId, files, bytes }) => ({
      ...{ work: pathToText(name), title, medium, outcome: OUTCOME_WORDS[status] },
      ...{ package: packageId, files, bytes },
    })),
  });
}
