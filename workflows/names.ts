// What a client needs to know of the workflows, in a file that does not load Temporal's workflow library.

/** Tells a deposit that an operator has put some of its works back in the queue. */
export const WORKS_QUEUED = 'worksQueued';

export function workflowIdOfRun(runId: string): string {
  return `run-${runId}`;
}

/** Each takes `{ runId }`, and finds the rest in the catalogue. */
export const WORKFLOW_OF_RUN = {
  ingest: 'ingestDeposit',
  check: 'ingestDeposit',
  fixity: 'fixityCampaign',
  replication: 'replicate',
  watch: 'watch',
  report: 'report',
  revision: 'revisePackages',
  migration: 'migrationPlan',
} as const;

/** What a schedule starts. */
export const SCHEDULED_START = 'scheduledStart';
