type Span = [first: number, last: number];

/** A set of positions in the log. They mostly follow one another, so it is held as spans. */
export class Positions {
  private readonly spans: Span[] = [];

  add(position: number): void {
    const span = this.spans.at(-1);
    if (span?.[1] === position - 1) span[1] = position;
    else this.spans.push([position, position]);
  }

  /** Pairs with only positions that are not in the set between them. The first and the last are open. */
  gaps(): [after: number, before: number][] {
    const gaps: Span[] = [];
    let after = -Infinity;
    for (const [first, last] of this.spans.toSorted(([one], [other]) => one - other)) {
      if (first > after + 1) gaps.push([after, first]);
      after = Math.max(after, last);
    }
    return [...gaps, [after, Infinity]];
  }
}
