import { type ReactNode, useState } from 'react';
import { Pager } from './pager';

interface Props<Item> {
  readonly of: readonly Item[];
  readonly keyOf: (item: Item) => string;
  readonly empty?: string;
  /** For items of a line or two. */
  readonly tight?: boolean;
  readonly children: (item: Item) => ReactNode;
}

const AT_ONCE = 20;

/** For things that are too rich for a row of a table. */
export function Items<Item>({ of, keyOf, empty, tight, children }: Props<Item>): ReactNode {
  const [wanted, setPage] = useState(0);
  if (of.length === 0) return empty && <p className="empty">{empty}</p>;
  const last = Math.ceil(of.length / AT_ONCE) - 1;
  const page = Math.min(wanted, last);
  return (
    <>
      <ul className={tight ? 'rows tight' : 'rows'}>
        {of.slice(page * AT_ONCE, (page + 1) * AT_ONCE).map((item) => (
          <li key={keyOf(item)}>{children(item)}</li>
        ))}
      </ul>
      <Pager page={page} hasNext={page < last} onTurn={setPage} />
    </>
  );
}
