import { UsageError } from '../failures';
import type { DeliveredPath } from '../naming/delivered-path';
import { day, optionalText, text } from './typed';

export const DEPOSIT_STATES = ['waiting', 'copying', 'finished', 'returned'] as const;

export type DepositState = (typeof DEPOSIT_STATES)[number];

export interface Box {
  readonly label: string;
  readonly location?: string;
}

export interface Medium {
  readonly label: string;
  readonly box: string;
  /** Such as "USB disc" or "DVD". */
  readonly kind?: string;
  /** While it is out of its box. */
  readonly location?: string;
  /** Where it is mounted now. */
  readonly path?: DeliveredPath;
}

/** One source of one ingest. Its medium is settled then, since the next disc may be mounted at the same path. */
export interface Reading {
  readonly runId: string;
  readonly source: DeliveredPath;
  readonly medium?: string;
}

/** One hand-over of boxes and media. */
export interface Deposit {
  readonly number: number;
  readonly depositor: number;
  readonly description: string;
  readonly handedOverBy: string;
  readonly takenBy: string;
  /** Where it changed hands. */
  readonly place?: string;
  /** Where it is kept. */
  readonly location?: string;
  readonly dateIn: string;
  /** A deposit has one exactly while it is `returned`. */
  readonly dateOut?: string;
  readonly state: DepositState;
  readonly boxes: readonly Box[];
  readonly media: readonly Medium[];
  readonly readings: readonly Reading[];
}

type TypedField = 'description' | 'handedOverBy' | 'takenBy' | 'place' | 'location' | 'dateIn' | 'dateOut' | 'state';

/** As a person types them. What is left out stays as it is, and an empty place or location takes it away. */
export type Particulars = Partial<Readonly<Record<TypedField, string>>>;

export function newDeposit(
  identity: Pick<Deposit, 'number' | 'depositor'>,
  given: Particulars,
  today: string,
): Deposit {
  const unnamed = { description: '', handedOverBy: '', takenBy: '' };
  const empty = { boxes: [], media: [], readings: [] };
  return amended({ ...identity, ...unnamed, ...empty, dateIn: today, state: 'waiting' }, given, today);
}

export function amended(before: Deposit, given: Particulars, today: string): Deposit {
  const implied = given.dateOut === undefined ? before.state : 'returned';
  const state = given.state === undefined ? implied : depositStateNamed(given.state);
  if (given.dateOut !== undefined && state !== 'returned')
    throw new UsageError('bad-date', `A deposit that is ${state} has no date out. Give the one or the other.`);

  const dateIn = day('date in', given.dateIn ?? before.dateIn);
  const dateOut = state === 'returned' ? day('date out', given.dateOut ?? before.dateOut ?? today) : undefined;
  if (dateOut !== undefined && dateOut < dateIn)
    throw new UsageError('bad-date', `The date out, ${dateOut}, is before the date in, ${dateIn}.`);

  return {
    ...before,
    description: text('description', given.description ?? before.description),
    handedOverBy: text('name of who handed it over', given.handedOverBy ?? before.handedOverBy),
    takenBy: text('name of who took it', given.takenBy ?? before.takenBy),
    place: optionalText('place', given.place ?? before.place),
    location: optionalText('location', given.location ?? before.location),
    ...{ dateIn, dateOut, state },
  };
}

export function depositStateNamed(word: string): DepositState {
  const state = DEPOSIT_STATES.find((each) => each === word.trim().toLowerCase());
  if (state) return state;
  throw new UsageError('bad-state', `"${word}" is no state of a deposit. Write ${DEPOSIT_STATES.join(', ')}.`);
}
