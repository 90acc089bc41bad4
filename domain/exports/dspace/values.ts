import { element, endTag, startTag, XML_DECLARATION } from '../../xml/write';

export interface Value {
  /** An element, and perhaps a qualifier: `title`, `date.issued`. */
  readonly field: string;
  readonly text: string;
  readonly language?: string;
}

export function valuesOf(field: string, texts: readonly (string | undefined)[]): Value[] {
  return texts.flatMap((text) => (text?.trim() ? [{ field, text: text.trim() }] : []));
}

/** DSpace takes the values of every schema in the same form of file. */
export async function* metadataFile(
  schema: 'dc' | 'premis',
  batches: AsyncIterable<readonly Value[]> | Iterable<readonly Value[]>,
): AsyncGenerator<string> {
  yield `${XML_DECLARATION}${startTag('dublin_core', { schema })}\n`;
  for await (const batch of batches) yield batch.map(lineOf).join('');
  yield `${endTag('dublin_core')}\n`;
}

function lineOf({ field, text, language }: Value): string {
  const [name, qualifier = 'none'] = field.split('.');
  return `  ${element('dcvalue', { element: name, qualifier, language }, text).markup}\n`;
}
