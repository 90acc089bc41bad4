import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { t } from '../../language/translate';
import { Listing } from '../../parts/listing';

type Changes = Pick<Schemas['WorkInReview'], 'renames' | 'removals' | 'conversions'>;

export function Forecast({ of: { renames, removals, conversions } }: { readonly of: Changes }): ReactNode {
  const changes = [
    ...conversions.map(({ path, to }) => ({ path, change: t('Converted to {to}', { to }) })),
    ...removals.map((path) => ({ path, change: t('Left out') })),
    ...renames.map(({ from, to }) => ({ path: from, change: t('Renamed to {to}', { to }) })),
  ];
  if (changes.length === 0) return null;
  return (
    <details>
      <summary>{t('{n|change|changes} to files', { n: changes.length })}</summary>
      <Listing
        rows={changes}
        empty=""
        columns={[
          [t('File'), ({ path }) => <code>{path}</code>],
          [t('Change'), ({ change }) => change],
        ]}
      />
    </details>
  );
}
