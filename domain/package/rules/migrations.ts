import { migrationTablesAmong } from '../../control-files';
import { type Row, rowsOf } from '../../control-files/rows';
import { MIGRATION_HEADING, MIGRATION_NORM_LABEL } from '../../control-files/vocabulary';
import { BadInput } from '../../failures';
import { migrationFiles } from '../layout';
import { checkForm } from './form';
import type { Subject } from './subject';

/** Checks the control files that migrations have added, and gives the rows of each table that can be read. */
export async function checkMigrations(subject: Subject, read: (path: string) => Promise<Buffer>): Promise<Row[][]> {
  const { facts, payload, report } = subject;
  const paths = migrationTablesAmong((path) => payload.has(path));
  const norm = `${MIGRATION_NORM_LABEL},${facts.profile.norm}`;
  const tables: Row[][] = [];

  for (const [at, path] of paths.entries()) {
    for (const file of Object.values(migrationFiles(at + 1)))
      if (payload.has(file)) checkForm(subject, file, await read(file), MIGRATION_HEADING);
    try {
      const rows = rowsOf(path, await read(path));
      tables.push(rows);
      if (path === paths.at(-1) && rows[0]?.fields.join() !== norm)
        report.error('control-norm-wrong', `${path} does not start with "${norm}".`, path);
    } catch (thrown) {
      if (!(thrown instanceof BadInput)) throw thrown;
      report.error(thrown.code, thrown.message, path);
    }
  }
  return tables;
}
