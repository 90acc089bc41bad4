import { type Examination, notPerformed } from '../../domain/formats/examination';
import type { Settings } from '../home/settings';
import type { ExaminedFile } from './examined-file';
import { identify } from './identify/siegfried';
import { pythonScript } from './process/python-script';
import { ScriptHost } from './process/script-host';

export interface Examiner {
  /** Answers in the order asked. */
  examine(files: readonly ExaminedFile[], signal?: AbortSignal): Promise<Examination[]>;
  close(): Promise<void>;
}

export function createExaminer(_settings: Pick<Settings, 'tools' | 'antivirus'>): Examiner {
  const siegfried = new ScriptHost({
    name: 'Siegfried',
    command: () => pythonScript('core', 'infra/tools/identify/siegfried.py'),
  });
  const absent = notPerformed('this release has no tool for it', 'installation');
  return {
    async examine(files, signal) {
      const identified = await identify(siegfried, files, signal);
      return identified.map(({ identification }) => ({
        virusScan: absent,
        identification,
        validation: absent,
        characterisation: absent,
      }));
    },
    close: () => siegfried.close(),
  };
}
