import type { Document } from '../document';

export function asJson(document: Document): string {
  return `${JSON.stringify(document, null, 2)}\n`;
}
