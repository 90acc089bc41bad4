import type { ReactNode } from 'react';
import type { Tone } from '../language/terms';
import { ErrorText } from './server-text';

export function Notice({ tone, children }: { readonly tone: Tone; readonly children: ReactNode }): ReactNode {
  return (
    <div className="notice" data-tone={tone} role={tone === 'bad' ? 'alert' : 'status'}>
      {children}
    </div>
  );
}

export function Failure({ error }: { readonly error: Error | null }): ReactNode {
  return (
    error && (
      <Notice tone="bad">
        <ErrorText error={error} />
      </Notice>
    )
  );
}
