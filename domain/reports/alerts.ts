import { field, type Table } from './document';
import { type Excerpt, shortening } from './tally';

export interface AlertRow {
  readonly raisedAt: string;
  readonly severity: string;
  readonly summary: string;
  readonly affects: string;
  readonly closedAt?: string;
}

export function alertList(id: string, heading: string, excerpt: Excerpt<AlertRow>): Table {
  const closed = excerpt.rows.some(({ closedAt }) => closedAt !== undefined);
  return {
    kind: 'table',
    id,
    heading,
    note: shortening(excerpt, 'legajo alerts'),
    columns: [
      ...[field('raisedAt', 'Raised', 'instant'), field('severity', 'Severity')],
      ...[field('summary', 'Summary'), field('affects', 'Affects')],
      ...(closed ? [field('closedAt', 'Closed', 'instant')] : []),
    ],
    rows: excerpt.rows.map((row) => ({ ...row })),
  };
}
