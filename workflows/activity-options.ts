import { ActivityCancellationType, type ActivityOptions } from '@temporalio/workflow';

/**
 * For an activity that may take days, saves its work batch by batch, and outlasts any outage. The activity itself says
 * which failures are final.
 */
export const PATIENT = {
  startToCloseTimeout: '365 days',
  // After a crash, work goes on only once this has passed.
  heartbeatTimeout: '10 seconds',
  retry: { initialInterval: '500 milliseconds', backoffCoefficient: 1.5, maximumInterval: '15 seconds' },
  cancellationType: ActivityCancellationType.WAIT_CANCELLATION_COMPLETED,
} as const satisfies ActivityOptions;

/** For an activity that needs one worker's own disc. If nobody takes it in time, that worker may be gone. */
export function onWorker(taskQueue: string): ActivityOptions {
  return { ...PATIENT, taskQueue, scheduleToStartTimeout: '30 seconds' };
}
