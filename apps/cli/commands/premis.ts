import { InvalidArgumentError } from 'commander';
import type { PremisVersion } from '../../../domain/exports/premis/conformance';
import { UsageError } from '../../../domain/failures';
import { exportPremis } from '../../services/premis';
import type { Definition } from '../call';
import { withArchive } from '../session';

export const define: Definition = (command, call) => {
  command
    .command('export')
    .description('print a package’s objects, events, agents and rights as PREMIS')
    .argument('<id>', 'a package: its UUID, a unique prefix of it, or its path')
    .option('--premis <2|3>', 'the version of PREMIS: 3.0, or 2.2', versionNamed, 3)
    .action(async (reference: string, { premis }: { premis: PremisVersion }) => {
      if (call.wantsJson) throw new UsageError('bad-call', 'PREMIS is XML. Leave out --json.');
      await withArchive(call, async (context) => {
        for await (const piece of exportPremis(context, reference, premis)) if (!(await call.stream(piece))) return;
      });
    });
};

function versionNamed(text: string): PremisVersion {
  if (/^3(\.0)?$/.test(text)) return 3;
  if (/^2(\.[2x])?$/.test(text)) return 2;
  throw new InvalidArgumentError('Give 3 (for PREMIS 3.0) or 2 (for PREMIS 2.2).');
}
