import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../../../apps/services/context';
import { listSavedReports, savedReport } from '../../../apps/services/saved-reports';
import { resolveHome } from '../../../infra/home/home';
import { shelve } from '../../../infra/reports/shelf';
import { scratchFolder, writeTree } from '../../support/folders';

const documents = [{ name: 'activity', title: '', subtitle: '', institution: '', madeAt: '', sections: [] }];

it('keeps the newest hundred editions, and what a person has put beside them', async () => {
  const home = resolveHome(scratchFolder(), {});
  writeTree(home.root, { 'reports/runs/0-keep/notes.txt': 'mine' });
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

it('lists and gives whole editions and nothing else, and none to a limited user', async () => {
  const home = resolveHome(scratchFolder(), {});
  const context = { archive: { home } } as Context;
  expect(await listSavedReports(context)).toEqual({ editions: [] });
  await shelve(home, { series: 'runs', at: new Date('2026-03-01T10:20:30.456Z'), documents, formats: ['json', 'csv'] });
  await shelve(home, { series: 'scheduled', at: new Date('2026-04-01Z'), documents, formats: ['html'] });
  writeTree(home.root, { 'reports/runs/20260501T000000000Z.part/activity.csv': '', 'private.json': '{}' });

  const id = '20260301T102030456Z-runs';
  expect((await listSavedReports(context)).editions).toEqual([
    expect.objectContaining({ series: 'scheduled', files: ['activity.html'] }),
    { id, series: 'runs', madeAt: '2026-03-01T10:20:30.456Z', files: ['activity.csv', 'activity.json'] },
  ]);
  const { mediaType, bytes } = await savedReport(context, id, 'activity.json');
  expect([mediaType, JSON.parse(bytes.toString()).sections]).toEqual(['application/json', []]);
  await expect(savedReport(context, id, '../../../private.json')).rejects.toThrow('no saved report');

  const limited = { ...context, depositors: [1] };
  expect(await listSavedReports(limited)).toEqual({ editions: [] });
  await expect(savedReport(limited, id, 'activity.json')).rejects.toThrow('no saved report');
});
