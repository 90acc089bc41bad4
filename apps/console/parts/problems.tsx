import type { ReactNode } from 'react';
import { Items } from './items';
import { ServerText } from './server-text';
import { State } from './state';

interface Problem {
  readonly code: string;
  readonly severity: string;
  readonly path?: string;
  readonly message: string;
}

export function Problems({ of }: { readonly of: readonly Problem[] }): ReactNode {
  const gravestFirst = of.toSorted((one, other) => one.severity.localeCompare(other.severity));
  return (
    <Items of={[...gravestFirst.entries()]} keyOf={([index]) => String(index)} tight>
      {([, { code, severity, path, message }]) => (
        <div className="stated">
          <State of={severity} />
          <ServerText code={code}>
            {path && !message.includes(path) && <code>{path}: </code>}
            {message}
          </ServerText>
        </div>
      )}
    </Items>
  );
}
