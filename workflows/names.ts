// What a client needs to know of the workflows, in a file that does not load Temporal's workflow library.

/** Tells a deposit that an operator has put some of its works back in the queue. */
export const WORKS_QUEUED = 'worksQueued';

export function workflowIdOfRun(runId: string): string {
  return `run-${runId}`;
}
