import { Table } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Pager } from './pager';

/** A `figure` is set to the right. Neither it nor a `whole` text is broken over lines. */
export type Column<Row> = readonly [heading: string, cell: (row: Row) => ReactNode, kind?: 'figure' | 'whole'];

interface Props<Row> {
  readonly rows: readonly Row[];
  readonly columns: readonly Column<Row>[];
  /** What to say when there are no rows. */
  readonly empty: string;
}

const ROWS_AT_ONCE = 50;

export function Listing<Row>({ rows, columns, empty }: Props<Row>): ReactNode {
  const [wanted, setPage] = useState(0);
  if (rows.length === 0) return <p className="empty">{empty}</p>;
  const last = Math.ceil(rows.length / ROWS_AT_ONCE) - 1;
  const page = Math.min(wanted, last);
  return (
    <>
      <div className={columns.length > 2 ? 'scrolls stacks' : 'scrolls'} tabIndex={0}>
        <Table verticalSpacing={7}>
          <Table.Thead>
            <Table.Tr>
              {columns.map(([heading, , kind]) => (
                <Table.Th key={heading} scope="col" className={kind}>
                  {heading}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.slice(page * ROWS_AT_ONCE, (page + 1) * ROWS_AT_ONCE).map((row, index) => (
              <Table.Tr key={`${page} ${index}`}>
                {columns.map(([heading, cell, kind]) => (
                  <Table.Td key={heading} className={kind} data-heading={heading}>
                    <div>{cell(row)}</div>
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </div>
      <Pager page={page} hasNext={page < last} onTurn={setPage} />
    </>
  );
}
