import { auditReport } from '../../../domain/reports/audit';
import type { AuditFacts } from '../../../domain/reports/audit-facts';
import { growthTable } from '../../../domain/reports/growth';
import { tableIn } from '../../support/documents';

function standing(asks: string, sites: (string | undefined)[], more: Partial<AuditFacts> = {}) {
  const counts = { segment: 1, copies: 1, behind: 0, damaged: 0, overdue: 0 };
  const stores = sites.map((site, index) => ({ name: `store ${index}`, site, state: 'online', ...counts }));
  const none = { rows: [], total: 0 };
  const facts = {
    ...{ periodDays: 90, stores, ages: [], tallies: [], history: none, alerts: none, seal: { unsealed: 0 } },
    spreads: [{ profile: 'library', stores, packages: 1, bytes: 1 }],
    examinations: { files: 2, unidentified: 0, unscanned: 1, unvalidated: 0 },
    ...more,
  };
  const { rows } = tableIn(auditReport({ institution: '', madeAt: '' }, facts), 'ndsa-evidence');
  return rows.find((row) => String(row.asks).startsWith(asks))?.standing;
}

it.each([
  [['León', 'Soria'], 'shown'],
  [['León', ' LEÓN'], 'not met'],
  [['León'], 'not met'],
  [['León', undefined], 'cannot be shown'],
])('with copies at %j, that two are kept apart is %s', (sites, expected) => {
  expect(standing('Two whole copies', sites)).toBe(expected);
});

it('claims no NDSA level that the records do not bear out', () => {
  expect(standing('Everything is checked for viruses', ['León'])).toBe('not met');
  expect(standing('Copies are checked at set intervals', ['León'])).toBe('cannot be shown');
  expect(standing('How they are checked', ['León'])).toBe('cannot be shown');
  for (const backup of ['The checksums have a backup', 'The inventory has a backup']) {
    expect(standing(backup, ['León', 'León'])).toBe('cannot be shown');
    expect(standing(backup, ['León', 'Soria'])).toBe('shown');
  }
  expect(standing('Metadata standards', ['León'], { spreads: [] })).toBe('cannot be shown');
  const seal = { newest: { number: 1, sha256: '', sealedAt: '' }, unsealed: 0 };
  expect(standing('A log says', ['León'], { seal })).toBe('shown');
  expect(
    standing('A log says', ['León'], { seal: { ...seal, verdict: { intact: false, errors: 1, stores: [] } } }),
  ).toBe('not met');
});

it('tells growth by months once the days are many, on top of what was held', () => {
  const dayOf = (index: number) => new Date(Date.UTC(2026, 0, 1 + index)).toISOString().slice(0, 10);
  const days = Array.from({ length: 40 }, (_, index) => ({ day: dayOf(index), packages: 1, bytes: 10 }));
  expect(growthTable({ before: { packages: 5, bytes: 1000 }, days }).rows).toEqual([
    { period: '2026-01', packages: 31, bytes: 310, packagesHeld: 36, bytesHeld: 1310 },
    { period: '2026-02', packages: 9, bytes: 90, packagesHeld: 45, bytesHeld: 1400 },
  ]);
});
