import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Loaded } from './loaded';
import { Pager } from './pager';

interface Props<Answer> {
  /** Names the list and its filters. When it changes, the list starts again from its first page. */
  readonly name: readonly unknown[];
  readonly load: (cursor: string | undefined) => Promise<Answer>;
  readonly refreshMs?: number;
  readonly children: (page: Answer) => ReactNode;
}

/** Holds one page of a list that the server gives by cursor, however long the list is. */
export function Paged<Answer extends { next?: string }>({ name, load, refreshMs, children }: Props<Answer>): ReactNode {
  const list = JSON.stringify(name);
  const [trail, setTrail] = useState<{ list: string; cursors: string[] }>();
  const cursors = trail?.list === list ? trail.cursors : [];
  const setCursors = (to: string[]): void => setTrail({ list, cursors: to });
  const query = useQuery<Answer>({
    queryKey: [...name, cursors.at(-1)],
    queryFn: () => load(cursors.at(-1)),
    placeholderData: (before) => before,
    refetchInterval: refreshMs,
  });
  const turn = (page: number, next?: string): void => {
    if (page < cursors.length) setCursors(cursors.slice(0, page));
    else if (next !== undefined && !query.isPlaceholderData) setCursors([...cursors, next]);
  };
  return (
    <Loaded query={query}>
      {(answer) => (
        <>
          <div aria-busy={query.isPlaceholderData}>{children(answer)}</div>
          <Pager page={cursors.length} hasNext={answer.next !== undefined} onTurn={(to) => turn(to, answer.next)} />
        </>
      )}
    </Loaded>
  );
}
