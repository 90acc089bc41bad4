import type { Row } from '../../../domain/ledger/register-file';
import type { Database } from '../../catalogue/database';
import type { RegisterTable } from '../../catalogue/register-rows';

/** A table of the catalogue that no package tells, and that is therefore written to `ADMIN/registro/`. */
export interface Register extends RegisterTable {
  readonly file: string;
  /** In place of adding the rows as they are. */
  readonly takeIn?: (db: Database, rows: readonly Row[], age: { later: boolean }) => Promise<void>;
}
