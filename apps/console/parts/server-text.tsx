import type { ReactNode } from 'react';
import { Refusal } from '../api/client';
import { headingOf } from '../language/translate';

/** What the server wrote, which is in English. In Spanish, a heading for its code goes before it. */
export function ServerText({ code, children }: { readonly code?: string; readonly children: ReactNode }): ReactNode {
  const heading = headingOf(code);
  return (
    <span className="server-text">
      {heading && <b>{heading}</b>}
      <span lang="en">{children}</span>
    </span>
  );
}

export function ErrorText({ error }: { readonly error: Error }): ReactNode {
  return error instanceof Refusal && error.isInEnglish ? (
    <ServerText code={error.code}>{error.message}</ServerText>
  ) : (
    error.message
  );
}
