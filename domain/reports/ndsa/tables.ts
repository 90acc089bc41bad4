import type { AuditFacts } from '../audit-facts';
import { field, type Table } from '../document';
import { CRITERIA, LEVELS } from './criteria';
import type { Finding } from './findings';

const NOTHING_TO_JUDGE: Finding = { standing: 'cannot be shown', evidence: 'There is no package.' };

export function ndsaTables(facts: AuditFacts): Table[] {
  const rows = Object.entries(CRITERIA).flatMap(([area, criteria]) =>
    criteria.map(([level, asks, judge]) => ({
      ...{ area, level, asks },
      ...(facts.spreads.length === 0 ? NOTHING_TO_JUDGE : judge(facts)),
    })),
  );
  const levelsOf = (area: string): [string, string][] =>
    LEVELS.map((level) => [`level${level}`, overall(rows.filter((row) => row.area === area && row.level === level))]);
  return [
    {
      kind: 'table',
      id: 'ndsa',
      heading: 'NDSA Levels of Digital Preservation',
      note: 'A self-assessment against version 2.0 (2019) of the National Digital Stewardship Alliance’s levels, in Legajo’s own words. Each cell is judged by itself, and a level is reached only if those below it are too. "Cannot be shown" means that the answer lies outside these records, and "shown in part" that the rest of it does.',
      columns: [field('area', 'Area'), ...LEVELS.map((level) => field(`level${level}`, `Level ${level}`))],
      rows: Object.keys(CRITERIA).map((area) => ({ area, ...Object.fromEntries(levelsOf(area)) })),
    },
    {
      kind: 'table',
      id: 'ndsa-evidence',
      heading: 'The evidence for each level',
      columns: [
        ...[field('area', 'Area'), field('level', 'Level', 'count'), field('asks', 'It asks')],
        ...[field('standing', 'Standing'), field('evidence', 'Evidence')],
      ],
      rows,
    },
  ];
}

function overall(findings: readonly Finding[]): string {
  const standings = new Set(findings.map(({ standing }) => standing));
  if (standings.has('not met')) return 'not met';
  if (!standings.has('shown')) return 'cannot be shown';
  return standings.size === 1 ? 'shown' : 'shown in part';
}
