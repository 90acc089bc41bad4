import type { Prisma } from './generated/client';

// JSON.stringify writes a surrogate as an escape only when it stands alone. `\\` is matched so that it is passed over.
const UNSTORABLE = /\\(\\|u0000|ud[89a-f][0-9a-f]{2})/g;

/** JSON that PostgreSQL accepts. Its text cannot hold NUL or half of a surrogate pair, which a tool's output may. */
export function jsonText(value: unknown): string {
  const text = JSON.stringify(value);
  return text.includes('\\u') ? text.replace(UNSTORABLE, (match) => (match === '\\\\' ? match : '\uFFFD')) : text;
}

/** The same value, with its text as `jsonText` leaves it. */
export function storable<Value extends string | object>(value: Value): Value {
  return JSON.parse(jsonText(value)) as Value;
}

export function toJson(value: object): Prisma.InputJsonValue {
  return storable(value);
}

/** A JSON column as the type that was written to it. It is not checked, since only Legajo writes those columns. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- the one place where the cast is made
export function fromJson<Written>(value: Prisma.JsonValue): Written {
  return (value ?? undefined) as Written;
}

/** How many rows go to the database in one statement. Row by row, Prisma takes ten times as long. */
export const ROWS_AT_ONCE = 5000;
