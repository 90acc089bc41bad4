import { loadSettings } from '../../../infra/home/settings';
import { diagnose, installTools } from '../../services/doctor';
import type { Definition } from '../call';
import { table } from '../layout';

export const define: Definition = (command, call) => {
  command.option('--install', 'get the tools that need no root').action(async ({ install }: { install?: true }) => {
    const settings = loadSettings(call.home, process.env);
    if (install) await installTools(settings, (line) => call.tell(line));
    const diagnosis = await diagnose(settings);
    const parts = [...diagnosis.services, ...diagnosis.tools];
    call.answer(diagnosis, () => [
      ...table([
        ['PART', 'STATUS', 'VERSION', 'FOR'],
        ...parts.map(({ name, status, version, purpose }) => [name, status, version, purpose]),
      ]),
      '',
      ...parts.flatMap(({ name, advice }) => (advice === undefined ? [] : [`${name}: ${advice}`])),
      diagnosis.ready ? 'Legajo is ready to ingest.' : 'Legajo cannot ingest until the services above are there.',
    ]);
    if (!diagnosis.ready) call.exitCode = 2;
  });
};
