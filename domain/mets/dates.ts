const W3C_DTF = /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/;

/** W3C-DTF, to the day at least. */
export function isDate(text: string): boolean {
  return W3C_DTF.test(text) && !Number.isNaN(Date.parse(text));
}

/** W3C-DTF with a time, and so with a zone. */
export function isInstant(text: string): boolean {
  return text.includes('T') && isDate(text);
}
