import { type RecordedDelivery, withExecutables } from '../../control-files';
import { ENCODING_LINE } from '../../control-files/vocabulary';
import { discsIn, isDiscTable } from '../../discs/correspondence';
import { BadInput } from '../../failures';
import { EXECUTABLES_FILE } from '../layout';
import { checkForm } from './form';
import type { Subject } from './subject';

/** The control files that only some packages have: which disc each file came on, and which files could be run. */
export async function checkFurtherTables(
  subject: Subject,
  delivery: RecordedDelivery,
  read: (path: string) => Promise<Buffer>,
): Promise<void> {
  const { facts, payload, report } = subject;
  const tables = new Map<string, Buffer>();
  for (const path of payload.keys()) {
    if (!isDiscTable(path) && path !== EXECUTABLES_FILE) continue;
    const bytes = await read(path);
    checkForm(subject, path, bytes, [ENCODING_LINE, '# ']);
    if (isDiscTable(path)) tables.set(path, bytes);
  }
  try {
    discsIn(tables, delivery, { isParent: facts.parent !== undefined });
    await withExecutables(delivery, (path) => payload.has(path), read);
  } catch (thrown) {
    if (!(thrown instanceof BadInput)) throw thrown;
    report.error(thrown.code, thrown.message);
  }
}
