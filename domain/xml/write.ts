/** Well-formed markup. Text becomes markup only through this file, so it is always escaped. */
export interface Xml {
  readonly markup: string;
}

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Strings and numbers are text. `undefined` and `false` stand for a part that is left out. */
export type Content = Xml | string | number | undefined | false | readonly Content[];

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

// Characters that XML 1.0 cannot carry, even as references, match the negated class and become U+FFFD.
const IN_TEXT = /[&<>\r]|[^\t\n\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const IN_ATTRIBUTE = /[&<>"]|[^\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

export function element(name: string, attributes: Attributes, ...content: Content[]): Xml {
  const inner = markupOf(content);
  const tag = name + attributesOf(attributes);
  return { markup: inner === '' ? `<${tag}/>` : `<${tag}>${inner}</${name}>` };
}

/** An element with no attributes, left out when it has no content. */
export function optional(name: string, ...content: Content[]): Xml | undefined {
  const inner = markupOf(content);
  return inner === '' ? undefined : { markup: `<${name}>${inner}</${name}>` };
}

/** For an element too large to hold in memory, whose content is written piece by piece. */
export function startTag(name: string, attributes: Attributes = {}): string {
  return `<${name}${attributesOf(attributes)}>`;
}

export function endTag(name: string): string {
  return `</${name}>`;
}

export function markupOf(content: Content): string {
  if (content === undefined || content === false) return '';
  if (typeof content !== 'object') return escape(content, IN_TEXT);
  if ('markup' in content) return content.markup;
  let markup = '';
  for (const part of content) markup += markupOf(part);
  return markup;
}

function attributesOf(attributes: Attributes): string {
  let markup = '';
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined) markup += ` ${name}="${escape(value, IN_ATTRIBUTE)}"`;
  }
  return markup;
}

function escape(value: string | number, special: RegExp): string {
  return String(value).replace(special, (character) => REFERENCES[character] ?? '\uFFFD');
}
