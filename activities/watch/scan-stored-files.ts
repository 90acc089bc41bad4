import { join } from 'node:path';
import { paired } from '../../domain/batches';
import { codeOf } from '../../domain/failures';
import { notPerformed, type VirusScan } from '../../domain/formats/examination';
import { byteSize } from '../../domain/wording';
import type { Archive } from '../../infra/archive/archive';
import { PackageCopies, type Wanted } from '../../infra/archive/package-copies';
import { withPackageLock } from '../../infra/archive/package-lock';
import type { Survey } from '../../infra/archive/stores';
import type { UnscannedFile } from '../../infra/catalogue/omissions';
import { Scanner } from '../../infra/tools/antivirus/scanner';

export interface ScannedFile {
  readonly file: UnscannedFile;
  readonly scan: VirusScan;
}

interface Bench {
  readonly archive: Archive;
  readonly survey: Survey;
  /** For the copies that the scanner reads. The caller clears it. */
  readonly folder: string;
  /** What is over the scanner's limit is not worth fetching. */
  readonly largestFile: number;
  readonly signal: AbortSignal;
}

interface Order extends Wanted {
  readonly file: UnscannedFile;
  readonly destination: string;
}

/** Answers in the order asked. A file is verified on its way to the scanner, so a verdict is on the right bytes. */
export async function scanStoredFiles(bench: Bench, files: readonly UnscannedFile[]): Promise<ScannedFile[]> {
  const orders = files
    .filter(({ size }) => size <= bench.largestFile)
    .map((file, number): Order => ({ file, destination: join(bench.folder, String(number)) }));
  const fetched: Order[] = [];
  for (const [id, path] of new Map(orders.map(({ file }) => [file.packageId, file.packagePath]))) {
    const own = orders.filter(({ file }) => file.packageId === id);
    fetched.push(...(await fetchOfPackage(bench, { id, path }, own)));
  }

  const copies = fetched.map(({ file, destination }) => ({ path: destination, size: file.size }));
  const verdicts = await new Scanner(bench.archive.settings.antivirus).scan(copies, bench.signal);
  const scans = new Map(paired(fetched, verdicts).map(([{ file }, scan]) => [file, scan]));
  const tooLarge = notPerformed(`the file is over the scanner's limit of ${byteSize(bench.largestFile)}`);
  const outOfReach = notPerformed('no store that is online has a sound copy');
  return files.map((file) => ({
    file,
    scan: scans.get(file) ?? (file.size > bench.largestFile ? tooLarge : outOfReach),
  }));
}

/** Gives those that it got. */
function fetchOfPackage(bench: Bench, record: { id: string; path: string }, orders: Order[]): Promise<Order[]> {
  return withPackageLock(bench.archive, record.id, bench.signal, async (signal) => {
    try {
      const copies = await PackageCopies.of(bench.archive, record, bench.survey);
      const lacking = new Set(await copies.fetch(orders, { signal }));
      return orders.filter((order) => !lacking.has(order));
    } catch (thrown) {
      // Its stores may be unplugged for months, and the other packages need not wait for them.
      if (codeOf(thrown) === 'no-copy-online') return [];
      throw thrown;
    }
  });
}
