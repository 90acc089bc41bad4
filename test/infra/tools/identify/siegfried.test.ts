import { join } from 'node:path';
import { shippedFile } from '../../../../infra/installation';
import { identify } from '../../../../infra/tools/identify/siegfried';
import { pythonScript } from '../../../../infra/tools/process/python-script';
import { ScriptHost } from '../../../../infra/tools/process/script-host';
import { scratchFolder, writeTree } from '../../../support/folders';
import { png } from '../../../support/media';
import { written } from '../examining';

const FRAGILE_SIEGFRIED = `
import os, sys
sys.path.append(${JSON.stringify(shippedFile('infra/tools/identify'))})
from json_lines import serve
from siegfried import identify
serve(lambda paths: os._exit(2) if any("fatal" in path for path in paths) else identify(paths))`;

it('loses only the file that crashes Siegfried from a batch', async () => {
  const script = join(writeTree(scratchFolder(), { 'fragile.py': FRAGILE_SIEGFRIED }), 'fragile.py');
  const host = new ScriptHost({
    name: 'Siegfried',
    command: async () => ({ ...(await pythonScript('core', '')), args: [script] }),
  });
  const files = written({ 'a.png': await png(), 'fatal.png': await png(), 'b.txt': 'Text', 'c.dv': Buffer.alloc(9) });
  const found = await identify(host, files).finally(() => host.close());

  expect(found.map(({ identification }) => identification)).toMatchObject([
    { matches: [{ puid: 'fmt/11' }], byExtensionOnly: false },
    { outcome: 'not performed', cause: 'tool failure', reason: 'Siegfried crashed (exit code 2)' },
    { matches: [{ puid: 'x-fmt/111' }] },
    { matches: [{ puid: 'x-fmt/152' }], byExtensionOnly: true },
  ]);
});
