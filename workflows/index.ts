export { ingestDeposit } from './ingest-deposit';
export { ingestPackage } from './ingest-package';
export * from './schedules';
export * from './fixity';
export * from './replication';
export * from './watch';
export * from './report';
export * from './revision';
export * from './migration';
