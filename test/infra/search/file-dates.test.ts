import { rmSync } from 'node:fs';
import { countUndated } from '../../../infra/search/file-dates';
import { refreshSearch } from '../../../infra/search/refresh';
import { contextOf } from '../../support/in-process';
import { newArchive } from '../../support/legajo';
import { hold, titlesFound } from '../../support/searchable';

it('dates the newest packages after a run, and leaves those behind many unreadable ones to a query', async () => {
  const home = await newArchive();
  const context = await contextOf(home);
  const stores = ['primary'];
  await hold(context, 'Antigua', { stores, modified: '2001-01-01T00:00:00Z' });
  for (let lost = 0; lost < 50; lost++) await hold(context, 'Perdida', { stores, folder: 'lost/lost' });
  rmSync(home.inStore('primary', 'lost'), { recursive: true });
  await hold(context, 'Nueva', { stores, modified: '2002-01-01T00:00:00Z' });

  await refreshSearch(context.archive);
  expect(await countUndated(context.archive.catalogue.db)).toBe(51);
  expect(await titlesFound(context, '2002')).toEqual(['Nueva']);

  expect(await titlesFound(context, 'filedate:2001')).toEqual(['Antigua']);
  expect(await countUndated(context.archive.catalogue.db)).toBe(50);
});
