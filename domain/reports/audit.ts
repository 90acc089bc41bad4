import { copiesAtSites } from '../alerts/coverage';
import { counted } from '../wording';
import { alertList } from './alerts';
import { type AuditFacts, type Seal, standingOf } from './audit-facts';
import { type Document, type Facts, field, type Figures, item, type Masthead, sumOf, type Table } from './document';
import { together } from './growth';
import { ndsaTables } from './ndsa/tables';
import { eventList, eventsByType } from './tally';

const AGES = [
  { label: 'under a week ago', from: 0, to: 7 },
  { label: '7 to 29 days ago', from: 7, to: 30 },
  { label: '30 to 89 days ago', from: 30, to: 90 },
  { label: '90 to 364 days ago', from: 90, to: 365 },
  { label: 'a year ago or more', from: 365, to: Infinity },
];

/** For one package, or for many. */
export function auditReport(masthead: Masthead, facts: AuditFacts): Document {
  const { package: one, whose = 'The whole archive', history } = facts;
  return {
    ...masthead,
    name: one ? `audit-${one.id}` : 'audit',
    title: 'Audit report',
    subtitle: one ? one.title : whose,
    sections: [
      ...(one ? [particulars(one)] : []),
      summary(facts),
      policy(facts),
      copiesByStore(facts),
      ...(one ? [] : [agesOfChecks(facts)]),
      alertList('alerts', 'Open alerts', facts.alerts),
      sealOfLog(facts),
      one
        ? eventList('history', 'History of the package as a whole', history, 'agents')
        : eventList('incidents', 'Incidents', history, 'package'),
      eventsByType(facts.tallies),
      ...ndsaTables(facts),
    ],
  };
}

function particulars({ id, path, version, plan, deposit, createdAt }: NonNullable<AuditFacts['package']>): Facts {
  return {
    kind: 'facts',
    id: 'package',
    heading: 'The package',
    items: [
      item('id', 'Identifier', id, 'code'),
      item('path', 'Folder', path),
      item('createdAt', 'Made', createdAt.toISOString(), 'instant'),
      item('version', 'Version', version),
      item('plan', 'Preservation plan', plan),
      item('deposit', 'Deposit', deposit ?? 'none'),
    ],
  };
}

function summary({ spreads, stores, examinations }: AuditFacts): Figures {
  const { packages, bytes } = together(spreads);
  const short = together(spreads.filter((spread) => !standingOf(spread).isMet));
  return {
    kind: 'figures',
    id: 'summary',
    heading: 'In short',
    items: [
      item('packages', 'Packages', packages),
      item('files', 'Content files', examinations.files),
      item('bytes', 'Size', bytes, 'bytes'),
      item(
        'copies',
        'Copies',
        sumOf(stores, ({ copies }) => copies),
      ),
      item('short', 'Short of the policy', short.packages),
      item(
        'damaged',
        'Copies damaged',
        sumOf(stores, ({ damaged }) => damaged),
      ),
      item(
        'behind',
        'Copies behind',
        sumOf(stores, ({ behind }) => behind),
      ),
      item(
        'overdue',
        'Checks overdue',
        sumOf(stores, ({ overdue }) => overdue),
      ),
    ],
  };
}

function policy({ spreads }: AuditFacts): Table {
  const rows = new Map<string, Record<'profile' | 'wanted' | 'held' | 'met', string> & { packages: number }>();
  for (const spread of spreads) {
    const { wanted, held, isMet } = standingOf(spread);
    const row = {
      profile: spread.profile,
      wanted: copiesAtSites(wanted),
      held: copiesAtSites(held),
      met: isMet ? 'yes' : 'no',
    };
    const key = `${row.profile} ${row.held}`;
    rows.set(key, { ...row, packages: spread.packages + (rows.get(key)?.packages ?? 0) });
  }
  return {
    kind: 'table',
    id: 'policy',
    heading: 'The copy policy',
    note: 'Only sound copies of the current version count. Stores with no site on record count as one site.',
    columns: [
      ...[field('profile', 'Profile'), field('wanted', 'Its norm asks for'), field('held', 'Held')],
      ...[field('met', 'Met'), field('packages', 'Packages', 'count')],
    ],
    rows: [...rows.values()],
  };
}

function copiesByStore({ stores, periodDays, package: one }: AuditFacts): Table {
  const checks = one
    ? [field('newestCheck', 'Last verified', 'instant')]
    : [field('oldestCheck', 'Oldest check', 'instant'), field('newestCheck', 'Newest check', 'instant')];
  return {
    kind: 'table',
    id: 'stores',
    heading: 'Copies, by store',
    note: `As the catalogue has them: no copy was read for this report. One is overdue after ${counted(periodDays, 'day')}.`,
    columns: [
      ...[field('name', 'Store'), field('site', 'Site'), field('state', 'State'), field('copies', 'Copies', 'count')],
      ...[
        field('behind', 'Behind', 'count'),
        field('damaged', 'Damaged', 'count'),
        field('overdue', 'Overdue', 'count'),
      ],
      ...checks,
    ],
    rows: stores.map((store) => ({ ...store, site: store.site ?? 'not on record' })),
  };
}

function agesOfChecks({ ages }: AuditFacts): Table {
  return {
    kind: 'table',
    id: 'ages',
    heading: 'When the copies were last verified',
    columns: [field('age', 'Last verified'), field('copies', 'Copies', 'count')],
    rows: AGES.map(({ label, from, to }) => ({
      age: label,
      copies: sumOf(ages, ({ days, copies }) => (days >= from && days < to ? copies : 0)),
    })),
    chart: 'copies',
  };
}

function sealOfLog({ seal: { newest, unsealed, verdict }, stores }: AuditFacts): Facts {
  const holders = stores.filter(({ segment }) => newest && segment >= newest.number).map(({ name }) => name);
  const segment = newest
    ? [
        item('segment', 'Newest segment', newest.number),
        item('sealedAt', 'Sealed', newest.sealedAt, 'instant'),
        item('sha256', 'Its SHA-256', newest.sha256, 'code'),
        item('holders', 'Written to', holders.join(', ') || 'no store'),
      ]
    : [item('segment', 'Newest segment', 'none yet')];
  return {
    kind: 'facts',
    id: 'seal',
    heading: 'The seal of the event log',
    note: 'Each segment names the digest of the one before, so the newest digest vouches for them all. Keep it, for "legajo audit verify" to check later.',
    items: [
      ...segment,
      item('unsealed', 'Events not yet sealed', unsealed),
      item('verdict', 'Verification', verdictInWords(verdict)),
    ],
  };
}

function verdictInWords(verdict: Seal['verdict']): string {
  if (!verdict) return 'Not performed for this report.';
  return verdict.intact
    ? `Intact, in the database and in ${verdict.stores.join(', ')}.`
    : `NOT INTACT: ${counted(verdict.errors, 'problem')}. "legajo audit verify" names each.`;
}
