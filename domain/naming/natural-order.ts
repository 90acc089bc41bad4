const collator = new Intl.Collator('en', { numeric: true });

/** `p2` before `p10`. Names that differ are never equal, so the order does not depend on how they were listed. */
export function naturalOrder(one: string, other: string): number {
  return collator.compare(one, other) || Number(one > other) - Number(one < other);
}
