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

it('has none for a code that the server does not give', () => {
  expect(Object.keys(headings).filter((code) => !sources.includes(`'${code}'`))).toEqual([]);
});
