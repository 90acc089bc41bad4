import { migrationTablesAmong } from '../../control-files';
import { pathIn, type Row, rowsOf } from '../../control-files/rows';
import { KINDS, MIGRATION_HEADING, MIGRATION_NORM_LABEL } from '../../control-files/vocabulary';
import { BadInput } from '../../failures';
import { nameOf } from '../../naming/delivered-path';
import { isObjectPath, migrationFiles } from '../layout';
import { checkForm } from './form';
import type { Subject } from './subject';

/** Checks the control files that migrations have added, and gives the rows of each table that can be read. */
export async function checkMigrations(subject: Subject, read: (path: string) => Promise<Buffer>): Promise<Row[][]> {
  const { facts, payload, report } = subject;
  const paths = migrationTablesAmong((path) => payload.has(path));
  const norm = `${MIGRATION_NORM_LABEL},${facts.profile.norm}`;
  const tables: Row[][] = [];

  for (const [at, path] of paths.entries()) {
    const files = migrationFiles(at + 1);
    const lines = new Map<string, string[]>();
    for (const file of Object.values(files))
      if (payload.has(file)) lines.set(file, checkForm(subject, file, await read(file), MIGRATION_HEADING));
    if (at + 1 >= facts.version)
      fault(subject, path, `is of a migration that version ${facts.version} cannot have had`);
    try {
      const rows = rowsOf(path, await read(path));
      tables.push(rows);
      if (path === paths.at(-1) && rows[0]?.fields.join() !== norm)
        report.error('control-norm-wrong', `${path} does not start with "${norm}".`, path);
      if (path === paths.at(-1)) checkDestinations(subject, rows.slice(1));
      if (!lines.has(files.listing)) continue;
      const listing = rowsOf(files.listing, await read(files.listing));
      checkSources(subject, files, listing, rows.slice(1));
      checkDrawing(subject, files, listing, lines.get(files.tree));
    } catch (thrown) {
      if (!(thrown instanceof BadInput)) throw thrown;
      report.error(thrown.code, thrown.message, path);
    }
  }
  return tables;
}

type Files = ReturnType<typeof migrationFiles>;

/** The table says where each file of the migrated version went, and speaks of no other. */
function checkSources(subject: Subject, files: Files, listing: readonly Row[], pairs: readonly Row[]): void {
  const listed = new Set(listing.filter(({ fields }) => fields[1] === KINDS.file).map((row) => pathIn(row, 0)));
  const paired = new Set(pairs.map((row) => pathIn(row, 0)));
  for (const path of listed) if (!paired.has(path)) fault(subject, files.correspondence, `has no row for ${path}`);
  for (const path of paired) if (!listed.has(path)) fault(subject, files.listing, `has no row for ${path}`);
}

/** Only a migration moves an object, so each is still where the last one put it. */
function checkDestinations(subject: Subject, pairs: readonly Row[]): void {
  for (const row of pairs) {
    const path = pathIn(row, 1).replace(/^[^/]*\//, '');
    if (isObjectPath(path) && !subject.payload.has(path))
      fault(subject, row.file, `says at line ${row.line} that a file went to ${path}, which the package lacks`);
  }
}

/** The drawing has a line for each row of the listing, in the same order. */
function checkDrawing(subject: Subject, files: Files, listing: readonly Row[], lines: string[] | undefined): void {
  if (!lines) return;
  const names = lines.map((line) => line.replace(/^[| ]*[|\\]_/, '').replace(/ [0-9a-f]{32}$/, ' MD5'));
  const differs = (row: Row, at: number): boolean => {
    const name = nameOf(pathIn(row, 0));
    return names[at] !== (row.fields[1] === KINDS.file ? `${name} MD5` : `.${name}`);
  };
  if (lines.length !== listing.length || listing.some(differs))
    fault(subject, files.tree, `does not draw what ${files.listing} lists, with an MD5 for each file`);
}

function fault({ report }: Subject, path: string, text: string): void {
  report.error('control-migration-wrong', `${path} ${text}.`, path);
}
