export { ingestDeposit } from './ingest-deposit';
export { ingestPackage } from './ingest-package';
