import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import headings from '../../apps/console/language/headings.json';
import { CAUSES } from '../../domain/alerts/causes';

const sources = ['domain', 'infra', 'activities', 'apps/services', 'apps/api']
  .flatMap((folder) => readdirSync(resolve(__dirname, '../..', folder), { recursive: true, withFileTypes: true }))
  .filter(({ name, parentPath }) => name.endsWith('.ts') && !parentPath.includes('generated'))
  .map(({ name, parentPath }) => readFileSync(resolve(parentPath, name), 'utf8'))
  .join('\n');

it('has a Spanish heading for every cause of an alert', () => {
  const raisedByWork = [...sources.matchAll(/\bcause: '([a-z-]+)',/g)].map(([, cause]) => cause);
  expect(raisedByWork).toContain('damage');
  // A test of a channel is in no catalogue.
  const causes = [...CAUSES.map(({ name }) => name), ...raisedByWork].filter((cause) => cause !== 'test');
  expect(causes.filter((cause) => !(cause in headings))).toEqual([]);
});

it('names each type of event that is logged, and offers it as a filter', () => {
  const read = (path: string) => readFileSync(resolve(__dirname, '../..', path), 'utf8');
  const union = read('domain/premis/event.ts').split('type EventType =')[1].split(';')[0];
  const types = [
    ...(union.match(/(?<=^ {2}\| ')[a-z ]+/gm) ?? []),
    ...(sources.match(/(?<=')(METADATA|STRUCTMAP)_[A-Z]+ION(?=')/g) ?? []),
  ];
  expect(types).toEqual(expect.arrayContaining(['ingestion', 'METADATA_CREATION']));
  const [terms, filters] = [read('apps/console/language/terms.ts'), read('apps/console/screens/events/filters.tsx')];
  expect(types.filter((type) => !new RegExp(`^  '?${type}'?: `, 'm').test(terms) || !filters.includes(type))).toEqual(
    [],
  );
});

it('has no heading for a code that the server does not give', () => {
  expect(Object.keys(headings).filter((code) => !sources.includes(`'${code}'`))).toEqual([]);
});
