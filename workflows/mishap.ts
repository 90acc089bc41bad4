import { ActivityFailure, ApplicationFailure, ChildWorkflowFailure, isCancellation } from '@temporalio/workflow';
import { messageOf } from '../domain/failures';
import type { Mishap } from '../domain/ingest/standing';

export function mishapOf(thrown: unknown): Mishap {
  if (isCancellation(thrown)) return { kind: 'cancelled' };
  if (thrown instanceof ActivityFailure || thrown instanceof ChildWorkflowFailure) return mishapOf(thrown.cause);
  const code = thrown instanceof ApplicationFailure ? thrown.type : undefined;
  return { kind: 'failed', code: code ?? 'internal-error', message: messageOf(thrown) };
}
