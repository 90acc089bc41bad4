const NOT_IN_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** With a space for each character that XML 1.0 cannot carry, such as NUL. Every other stays in its place. */
export function blankForbidden(text: string): string {
  return text.replace(NOT_IN_XML, ' ');
}

export function countForbidden(text: string): number {
  return text.length - text.replace(NOT_IN_XML, '').length;
}
