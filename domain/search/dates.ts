/** The first and the last day, each as the number YYYYMMDD. */
export type Span = readonly [from: number, to: number];

export const ALL_TIME: Span = [0, 9999_12_31];

const TYPED = /^(\d{4})(?:-(\d\d)(?:-(\d\d))?)?$/;
const ISO_DAY_OR_MONTH = /(?<!\d)\d{4}-(?:0[1-9]|1[0-2])(?:-\d\d)?(?!\d)/g;
const YEARS = /(?<!\d)(\d{4}) ?[-–/] ?(\d{4})(?!\d)/g;
const COMPACT_DAY = /(?<!\d)(\d{4})(\d\d)(\d\d)(?!\d)/g;
// Cataloguers write an unknown digit as u, X, - or ?.
const YEAR = /(?<!\d)(?:\d{4}|[12]\d\d[ux?-]|[12]\d[ux?-]{2})(?!\d)/gi;

/** A year, a month or a day, as `1850`, `1850-03` or `1850-03-21`. */
export function spanOf(text: string): Span | undefined {
  const [, year, month, day] = TYPED.exec(text) ?? [];
  const probe = `${year}-${month ?? '01'}-${day ?? '01'}`;
  // JavaScript would take 30 February for 2 March.
  if (year === undefined || Number.isNaN(Date.parse(probe)) || !new Date(probe).toISOString().startsWith(probe)) {
    return undefined;
  }
  return [Number(year + (month ?? '01') + (day ?? '01')), Number(year + (month ?? '12') + (day ?? '31'))];
}

/** The dates in a record's free text, such as `[ca. 1850]`, `1914-1918`, `18--` or `1936-07-18`. */
export function spansIn(text: string): Span[] {
  const spans: Span[] = [];
  const take = (match: string, span: Span | undefined): string => {
    if (!span || span[0] > span[1]) return match;
    spans.push(span);
    return ' ';
  };
  text
    .replace(YEARS, (match, from: string, to: string) => take(match, years(from, to)))
    .replace(COMPACT_DAY, (match, year: string, month: string, day: string) =>
      take(match, spanOf(`${year}-${month}-${day}`)),
    )
    .replace(ISO_DAY_OR_MONTH, (match) => take(match, spanOf(match)))
    .replace(YEAR, (match) => take(match, years(match.replace(/\D/g, '0'), match.replace(/\D/g, '9'))));
  return spans;
}

function years(from: string, to: string): Span {
  return [Number(`${from}0101`), Number(`${to}1231`)];
}
