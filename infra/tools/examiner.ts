import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { paired, sizeOf } from '../../domain/batches';
import type { Examination } from '../../domain/formats/examination';
import { mapConcurrently } from '../bytes/concurrently';
import type { Settings } from '../home/settings';
import { Scanner } from './antivirus/scanner';
import type { ExaminedFile } from './examined-file';
import { identify } from './identify/siegfried';
import { Inspector, notInspected } from './inspect/inspector';
import { pythonScript } from './process/python-script';
import { ScriptHost } from './process/script-host';

export interface Examiner {
  /**
   * Answers in the order asked. What a tool does with one file is in that file's answer. It rejects only when
   * cancelled, or with an Outage when a tool that every installation has cannot start.
   */
  examine(files: readonly ExaminedFile[], signal?: AbortSignal): Promise<Examination[]>;
  close(): Promise<void>;
}

/** Less work than this is done sooner than another copy of each tool would start. */
const WORTH_A_CORE = { files: 50, bytes: 4_000_000 };

/** Each tool starts when a file first needs it, and then serves every batch until it has been idle for a while. */
export function createExaminer(settings: Pick<Settings, 'tools' | 'antivirus'>): Examiner {
  const scanner = new Scanner(settings.antivirus);
  const inspector = new Inspector(settings);
  const siegfried = new ScriptHost({
    name: 'Siegfried',
    command: () => pythonScript('core', 'infra/tools/identify/siegfried.py', settings.tools.python),
  });

  return {
    async examine(files, signal) {
      if (files.length === 0) return [];
      // Every tool at work listens to it, which Node would take for a leak.
      if (signal) setMaxListeners(0, signal);
      const [scans, identified] = await Promise.all([scanner.scan(files, signal), identify(siegfried, files, signal)]);

      return mapConcurrently(paired(identified, scans), coresFor(files), async ([file, virusScan]) => ({
        virusScan,
        identification: file.identification,
        ...(virusScan.outcome === 'infected'
          ? notInspected('the file is infected')
          : await inspector.inspect(file, signal)),
      }));
    },

    async close() {
      await Promise.all([siegfried.close(), inspector.close()]);
    },
  };
}

function coresFor(files: readonly ExaminedFile[]): number {
  const worthwhile = Math.max(files.length / WORTH_A_CORE.files, sizeOf(files) / WORTH_A_CORE.bytes);
  return Math.min(Math.ceil(worthwhile), availableParallelism());
}
