import { counted } from '../../wording';
import type { Cause } from '../cause';

export const notScanned: Cause = {
  name: 'not-scanned',
  isCostly: true,
  async find(facts) {
    const { files, packages } = await facts.unscanned();
    if (files === 0) return [];
    return [
      {
        subject: 'files',
        severity: 'warning',
        summary: 'Some stored files have not been scanned for viruses.',
        affects: `${counted(files, 'file')} in ${counted(packages, 'package')}`,
        advice: 'Start clamd ("legajo doctor" says how), or raise its size limits. Then run "legajo alerts rescan".',
      },
    ];
  },
};
