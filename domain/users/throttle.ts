import { UsageError } from '../failures';
import { MINUTE_MS } from '../schedules/quantities';
import { counted } from '../wording';

const WINDOW_MS = 15 * MINUTE_MS;

/** A stranger's guesses lock a name out only at the stranger's address, unless they come from many. */
const MOST_FAILURES = { nameAtAddress: 5, address: 30, name: 100 };

export class TooManyTries extends UsageError {
  constructor(readonly seconds: number) {
    super('too-many-tries', `Too many wrong tries. Try again in ${counted(Math.ceil(seconds / 60), 'minute')}.`);
  }
}

interface Try {
  readonly name: string;
  readonly address: string;
  readonly at: number;
}

/** Counts the recent tries at a password that did not succeed. */
export class Throttle {
  private failures: Try[] = [];

  /** A try counts as failed from its start, so that many at once gain nothing. Call what is returned if it succeeds. */
  admit(attempt: Try): () => void {
    this.failures = this.failures.filter(({ at }) => at > attempt.at - WINDOW_MS);
    const isTwin = ({ name, address }: Try): boolean => name === attempt.name && address === attempt.address;
    const blocking = [
      this.failures.filter(isTwin).at(-MOST_FAILURES.nameAtAddress),
      this.failures.filter(({ address }) => address === attempt.address).at(-MOST_FAILURES.address),
      this.failures.filter(({ name }) => name === attempt.name).at(-MOST_FAILURES.name),
    ].flatMap((failure) => failure?.at ?? []);
    if (blocking.length > 0) throw new TooManyTries(Math.ceil((Math.max(...blocking) + WINDOW_MS - attempt.at) / 1000));

    this.failures.push(attempt);
    return () => {
      this.failures = this.failures.filter((failure) => !isTwin(failure));
    };
  }
}
