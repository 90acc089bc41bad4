import type { Period } from '../../domain/reports/activity';
import { depositorCode } from '../../domain/package/identifiers';
import { Prisma } from '../catalogue/generated/client';

/** Whose records a report counts. With neither, everybody's and the archive's own. */
export interface Scope {
  readonly depositors?: readonly number[];
  readonly packageId?: string;
}

/** Which events a report counts: those of a period, or else those logged between two positions. */
export interface Span extends Period {
  readonly positions?: { readonly after: number; readonly upTo: number };
}

/** `column` holds a package's identifier. Each starts with its depositor's number, even that of a refused work. */
export function inScope({ depositors, packageId }: Scope, column: string): Prisma.Sql {
  const id = Prisma.raw(column);
  if (packageId !== undefined) return Prisma.sql`${id} = ${packageId}::uuid`;
  if (!depositors) return Prisma.sql`true`;
  const ranges = depositors.map(depositorCode).map((code) => {
    return Prisma.sql`${id} BETWEEN ${code.padEnd(32, '0')}::uuid AND ${code.padEnd(32, 'f')}::uuid`;
  });
  return Prisma.sql`(${Prisma.join([Prisma.sql`false`, ...ranges], ' OR ')})`;
}

// Conditions on "Event".

export function fromStartOf({ since, positions }: Span): Prisma.Sql {
  if (positions) return Prisma.sql`position > ${positions.after}::bigint`;
  return since ? Prisma.sql`"dateTime" >= ${since}` : Prisma.sql`true`;
}

export function upToEndOf({ until, positions }: Span): Prisma.Sql {
  return positions ? Prisma.sql`position <= ${positions.upTo}::bigint` : Prisma.sql`"dateTime" < ${until}`;
}
