import type { ReactNode } from 'react';
import { t } from '../language/translate';
import { Listing } from './listing';
import { State } from './state';

interface Problem {
  readonly severity: string;
  readonly path?: string;
  readonly message: string;
}

export function Problems({ of }: { readonly of: readonly Problem[] }): ReactNode {
  if (of.length === 0) return null;
  return (
    <Listing
      rows={of.toSorted((one, other) => one.severity.localeCompare(other.severity))}
      empty=""
      columns={[
        [t('Severity'), ({ severity }) => <State of={severity} />],
        [
          t('Problem'),
          ({ path, message }) => (
            <>
              {path && !message.includes(path) && <code>{path}: </code>}
              {message}
            </>
          ),
        ],
      ]}
    />
  );
}
