import { appendFile, mkdir, readFile, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { ErrorLogEntry } from '../../domain/ingest/error-log';
import type { Home } from '../home/home';

/** Where a held or rejected work is kept for an operator to look at. */
export class FailedFolder {
  readonly files: string;
  readonly errorLog: string;

  constructor(home: Home, depositorCode: string, packageName: string) {
    this.files = join(home.failed, depositorCode, packageName);
    this.errorLog = `${this.files}-errores.txt`;
  }

  async log({ heading, lines }: ErrorLogEntry): Promise<void> {
    await mkdir(dirname(this.errorLog), { recursive: true });
    const earlier = await readFile(this.errorLog, { encoding: 'utf8', flag: 'a+' });
    if (!earlier.includes(`${heading}\n`))
      await appendFile(this.errorLog, [heading, ...lines, ''].join('\n'), { flush: true });
  }

  /** The log stays for good. */
  async clearFiles(): Promise<void> {
    await rm(this.files, { recursive: true, force: true });
  }
}
