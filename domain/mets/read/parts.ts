import { SaxesParser, type SaxesTagNS } from 'saxes';
import { BadInput } from '../../failures';
import { MAX_XML_LEVELS } from '../../xml/read';
import type { NamespaceScope, XmlAttribute, XmlElement } from '../../xml/tree';
import { NAMESPACES } from '../vocabulary';

export interface MetsElement extends XmlElement {
  readonly parent?: MetsElement;
  readonly line: number;
  readonly lastLine: number;
  /** Of an `xmlData`: all that stands between its tags, as it was written. */
  readonly markup?: string;
  readonly content: readonly (MetsElement | string)[];
}

type Growing = { -readonly [Key in keyof MetsElement]: MetsElement[Key] } & { content: (MetsElement | string)[] };

/** These grow with the number of files. */
const CONTAINERS = new Set(['fileSec', 'fileGrp', 'structMap', 'div']);
/** Room for the deepest record that is accepted, inside its section. */
const MAX_LEVELS = MAX_XML_LEVELS + 50;
const XMLNS = 'http://www.w3.org/2000/xmlns/';
const NO_ATTRIBUTES: readonly XmlAttribute[] = [];

/**
 * A package's METS as a stream of parts, a batch for each chunk. The root and the containers come when they open, with
 * no content; each of their other children comes whole. Throws `BadInput` where the file stops being well-formed UTF-8.
 */
export async function* partsOf(path: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<MetsElement[]> {
  const reader = new PartReader(path);
  for await (const chunk of chunks) yield reader.read(chunk);
  yield reader.read();
}

/** A piece of a string keeps the whole chunk that it was cut from alive. Whatever outlasts its part is copied. */
export function detached<Text extends string | undefined>(text: Text): Text {
  return (text === undefined ? text : Buffer.from(text).toString()) as Text;
}

class PartReader {
  private readonly parser = new SaxesParser({ xmlns: true });
  private readonly decoder = new TextDecoder('utf-8', { fatal: true });
  private ready: MetsElement[] = [];
  private current: Growing | undefined;
  private level = 0;
  /** How many of the open elements are containers. */
  private containers = 0;
  /** The text from the start of the open `xmlData`, or else the current chunk, and its place in the document. */
  private window = { text: '', start: 0 };
  private data: { element: Growing; start: number } | undefined;

  constructor(private readonly path: string) {
    const { parser } = this;
    const addText = (text: string): void => {
      if (this.level > this.containers) this.current?.content.push(text);
    };
    // Six handlers at most: with a seventh, V8 keeps the parser's fields in a dictionary, and it runs several times slower.
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('opentag', (tag) => this.open(tag));
    parser.on('closetag', () => this.close());
    parser.on('doctype', () => this.refuse('it has a document type declaration'));
    parser.on('error', ({ message }) => this.refuse(message.replace(/^\d+:\d+: |\.$/g, '')));
  }

  /** With no chunk, the document ends. */
  read(chunk?: Uint8Array): MetsElement[] {
    const text = this.decode(chunk);
    const { text: earlier, start } = this.window;
    const keepFrom = this.data?.start ?? start + earlier.length;
    this.window = { text: earlier.slice(keepFrom - start) + text, start: keepFrom };
    this.parser.write(text);
    if (!chunk) this.parser.close();
    return this.ready.splice(0);
  }

  private decode(chunk?: Uint8Array): string {
    try {
      return this.decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      return this.refuse('what follows is not all UTF-8');
    }
  }

  private open(tag: SaxesTagNS): void {
    const { current: parent, parser } = this;
    if (!parent) this.checkEncoding();
    const element: Growing = {
      namespace: tag.uri,
      prefix: tag.prefix,
      name: tag.local,
      attributes: attributesOf(tag),
      scope: scopeOf(tag, parent?.scope),
      content: [],
      parent,
      line: parser.line,
      lastLine: parser.line,
      markup: undefined,
    };
    const isMets = tag.uri === NAMESPACES.mets;
    if (this.level > this.containers) parent?.content.push(element);
    else if (!parent || (isMets && CONTAINERS.has(tag.local))) this.containers += 1;
    if (isMets && tag.local === 'xmlData') this.data ??= { element, start: parser.position };

    this.current = element;
    this.level += 1;
    if (this.level === this.containers) this.ready.push(element);
    if (this.level > MAX_LEVELS) this.refuse(`elements are nested more than ${MAX_LEVELS} levels deep`);
  }

  private close(): void {
    const { current: element, data, parser, window } = this;
    if (!element) return;
    element.lastLine = parser.line;
    if (data?.element === element) {
      const withEndTag = window.text.slice(data.start - window.start, parser.position - window.start);
      element.markup = withEndTag.slice(0, Math.max(withEndTag.lastIndexOf('</'), 0));
      this.data = undefined;
    }
    if (this.level === this.containers) this.containers -= 1;
    else if (this.level === this.containers + 1) this.ready.push(element);
    this.level -= 1;
    this.current = element.parent as Growing | undefined;
  }

  private checkEncoding(): void {
    const { encoding = 'UTF-8' } = this.parser.xmlDecl;
    if (encoding.toUpperCase() !== 'UTF-8') this.refuse(`it declares the encoding ${encoding}, not UTF-8`);
  }

  private refuse(cause: string): never {
    const message = `${this.path} cannot be read at line ${this.parser.line}: ${cause}. Use another copy of the package.`;
    throw new BadInput('mets-malformed', message);
  }
}

function attributesOf(tag: SaxesTagNS): readonly XmlAttribute[] {
  let attributes = NO_ATTRIBUTES;
  for (const key in tag.attributes) {
    const { uri: namespace = XMLNS, prefix = '', local: name = '', value = '' } = tag.attributes[key] ?? {};
    if (namespace !== XMLNS) attributes = [...attributes, { namespace, prefix, name, value }];
  }
  return attributes;
}

function scopeOf(tag: SaxesTagNS, outer: NamespaceScope | undefined): NamespaceScope {
  let declared: Map<string, string> | undefined;
  for (const prefix in tag.ns) (declared ??= new Map()).set(prefix, tag.ns[prefix] ?? '');
  return outer && !declared ? outer : { declared: declared ?? new Map(), outer };
}
