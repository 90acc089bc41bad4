import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { resolveHome } from '../../../infra/home/home';
import { shelve } from '../../../infra/reports/shelf';
import { scratchFolder, writeTree } from '../../support/folders';

it('keeps the newest hundred editions, and what a person has put beside them', async () => {
  const home = resolveHome(scratchFolder(), {});
  writeTree(home.root, { 'reports/runs/0-keep/notes.txt': 'mine' });
  const documents = [{ name: 'activity', title: '', subtitle: '', institution: '', madeAt: '', sections: [] }];
  for (const minute of [...Array(103).keys(), 102])
    await shelve(home, { series: 'runs', at: new Date(Date.UTC(2026, 2, 1, 0, minute)), documents, formats: ['json'] });
  const names = readdirSync(join(home.root, 'reports/runs')).sort();
  expect([names.length, names[0], names[1], names.at(-1)]).toEqual([
    101,
    '0-keep',
    '20260301T000300000Z',
    '20260301T014200000Z',
  ]);
});
