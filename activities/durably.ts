import { ApplicationFailure, Context } from '@temporalio/activity';
import { codeOf, Failure, messageOf, Outage } from '../domain/failures';
import { isDatabaseOutage } from '../infra/catalogue/database';

const HEARTBEAT_MS = 1000;

/** A failure that nobody foresaw may be a passing one, so it gets this many tries. */
const TRIES_FOR_A_SURPRISE = 3;

/** By activity. Temporal's own count of tries takes in those that outages and restarts have cost. */
const surprises = new Map<string, number>();

/**
 * The frame of every activity. It heartbeats, hears of cancellation, and tells Temporal which failures are worth
 * another try: an outage for as long as it lasts, bad input never. `onWait` is told what the run is waiting for.
 */
export async function durably<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
  onWait?: (reason: string) => Promise<void>,
): Promise<Result> {
  const context = Context.current();
  const heart = setInterval(() => context.heartbeat(), HEARTBEAT_MS);
  const key = `${context.info.workflowExecution?.runId ?? ''} ${context.info.activityId}`;
  try {
    const result = await work(context.cancellationSignal);
    surprises.delete(key);
    return result;
  } catch (thrown) {
    if (context.cancellationSignal.aborted) return await context.cancelled;

    const outage = outageIn(thrown);
    if (outage) {
      // When the database is what is out, there is nowhere to say so.
      await onWait?.(outage.message).catch(() => undefined);
      // The run shows it, so each try need not be logged as well.
      throw ApplicationFailure.create({ message: outage.message, type: outage.code, category: 'BENIGN' });
    }
    if (thrown instanceof Failure) throw ApplicationFailure.nonRetryable(thrown.message, thrown.code);

    context.log.error('An activity failed in a way that was not foreseen.', { error: thrown });
    const tries = (surprises.get(key) ?? 0) + 1;
    const nonRetryable = tries >= TRIES_FOR_A_SURPRISE;
    if (nonRetryable) surprises.delete(key);
    else surprises.set(key, tries);
    throw ApplicationFailure.create({ message: messageOf(thrown), type: 'internal-error', nonRetryable });
  } finally {
    clearInterval(heart);
  }
}

function outageIn(thrown: unknown): Outage | undefined {
  if (thrown instanceof Failure) return thrown instanceof Outage ? thrown : undefined;
  if (['ENOSPC', 'EDQUOT'].includes(codeOf(thrown) ?? '')) {
    return new Outage('disc-full', `A disc is full (${messageOf(thrown)}). Free some space, and the run goes on.`);
  }
  return isDatabaseOutage(thrown)
    ? new Outage('database-unreachable', `The database is out: ${messageOf(thrown)}`)
    : undefined;
}
