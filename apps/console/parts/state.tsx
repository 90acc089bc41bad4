import type { ReactNode } from 'react';
import { term, toneOf } from '../language/terms';

export function State({ of }: { readonly of: string }): ReactNode {
  return (
    <span className="state" data-tone={toneOf(of)}>
      {term(of)}
    </span>
  );
}
