export type { ControlEntry, ControlFileEntry, ControlledDelivery } from './entry';
export { readDelivery, type RecordedDelivery, type RecordedEntry } from './read';
export { type ControlFile, controlFiles } from './write';
export { executablesFile, withExecutables } from './executables';
export { followMigrations, migrationTablesAmong } from './follow';
export { migrationControlFiles } from './migration';
