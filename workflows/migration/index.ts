export { migrationPlan } from './migration-plan';
export { migrationTimer } from './migration-timer';
