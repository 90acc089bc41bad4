import { type HeldCopy, policyStanding } from '../../../domain/keeping/copy-policy';

const at = (site: string | null, { state = 'online', ...copy }: Partial<HeldCopy> & { state?: string } = {}) => ({
  version: 2,
  changingTo: null,
  damaged: false,
  store: { site, state },
  ...copy,
});

it.each([
  ['two sites', [at('North'), at('South')], 2, 2, true],
  ['no copy', [], 0, 0, false],
  ['one site, however it is written', [at('Cádiz'), at(' CA\u0301DIZ')], 2, 1, false],
  ['stores with no site', [at(null), at(null), at('')], 3, 1, false],
  ['a site, and a store with none', [at('North'), at(null)], 2, 2, true],
  ['an offline store', [at('North'), at('South', { state: 'offline' })], 2, 2, true],
  ['a retired store', [at('North'), at('South', { state: 'retired' })], 1, 1, false],
  ['a damaged copy', [at('North'), at('South', { damaged: true })], 1, 1, false],
  ['a copy that is behind', [at('North'), at('South', { version: 1 })], 1, 1, false],
  ['a copy between versions', [at('North'), at('South', { changingTo: 3 })], 1, 1, false],
])('counts %s', (_, held, copies, sites, isMet) => {
  const wanted = { copies: 2, sites: 2 };
  expect(policyStanding(wanted, 2, held)).toEqual({ wanted, held: { copies, sites }, isMet });
});
