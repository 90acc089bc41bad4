import { readFileSync } from 'node:fs';
import { parseQuery } from '../../../domain/search/parse';
import { connectCatalogue } from '../../../infra/catalogue/database';
import { shippedFile } from '../../../infra/installation';
import { matchingIdsAfter } from '../../../infra/search/matches';
import { query } from '../../support/query';
import { freshDatabase } from '../../support/services';

it('keeps every word of an index that had them all in "SearchText"', async () => {
  const url = await freshDatabase();
  const apply = (name: string) =>
    query(url, readFileSync(shippedFile('prisma/migrations', name, 'migration.sql'), 'utf8'));
  const id = '00100001-0000-4000-8000-000000000000';
  await apply('0001_catalogue');
  await apply('0005_search');
  await query(
    url,
    `INSERT INTO "SearchEntry" VALUES ('${id}', 1, 7, '', '{}', '{}', '{[20090321,20090321]}');
    INSERT INTO "SearchText" VALUES ('${id}', false, 0, 'Bla:1 Bregenta:2'), ('${id}', false, 1, 'Ohoja:1'), ('${id}', true, 0, 'Q2009:1')`,
  );
  await apply('0014_search_words');

  const catalogue = connectCatalogue(url);
  const found = (text: string) => matchingIdsAfter(catalogue, { query: parseQuery(text) }, { limit: 9 });
  try {
    expect(await found('title:"la regenta" file:hoja 2009 filedate:2009-03')).toEqual([id]);
    expect(await found('regenta NOT hoja')).toEqual([]);
  } finally {
    await catalogue.close();
  }
});
