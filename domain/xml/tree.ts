/** An element as it was read. Comments and processing instructions are not kept. */
export interface XmlElement {
  /** Empty for an element in no namespace. */
  readonly namespace: string;
  readonly prefix: string;
  /** Without its prefix. */
  readonly name: string;
  /** Without the namespace declarations, which are in `scope`. */
  readonly attributes: readonly XmlAttribute[];
  /** The very same object as its parent's, unless the element declares a namespace. */
  readonly scope: NamespaceScope;
  readonly content: readonly (XmlElement | string)[];
}

export interface XmlAttribute {
  readonly namespace: string;
  readonly prefix: string;
  readonly name: string;
  readonly value: string;
}

export interface NamespaceScope {
  /** By prefix. The default namespace has the empty prefix. */
  readonly declared: ReadonlyMap<string, string>;
  readonly outer?: NamespaceScope;
}

export function namespaceOf(prefix: string, scope: NamespaceScope): string | undefined {
  return scope.declared.get(prefix) ?? (scope.outer && namespaceOf(prefix, scope.outer));
}

/** The child elements: all of them, or those with this name in any namespace. */
export function childrenOf(parent: XmlElement | undefined, name?: string): XmlElement[] {
  return (parent?.content ?? []).filter(
    (node): node is XmlElement => typeof node !== 'string' && (name === undefined || node.name === name),
  );
}

export function childOf(parent: XmlElement | undefined, name: string): XmlElement | undefined {
  return parent?.content.find((node): node is XmlElement => typeof node !== 'string' && node.name === name);
}

/** In document order, without `top` itself. */
export function descendantsOf(top: XmlElement | undefined, name?: string): XmlElement[] {
  const found: XmlElement[] = [];
  const visit = (parent: XmlElement | undefined): void => {
    for (const child of childrenOf(parent)) {
      if (name === undefined || child.name === name) found.push(child);
      visit(child);
    }
  };
  visit(top);
  return found;
}

/** By its name in any namespace: `href` finds `xlink:href`. */
export function attributeOf(element: XmlElement | undefined, name: string): string | undefined {
  return element?.attributes.find((attribute) => attribute.name === name)?.value;
}

/** All the text inside an element, as it stands. */
export function textOf(element: XmlElement | undefined): string {
  return (element?.content ?? []).map((node) => (typeof node === 'string' ? node : textOf(node))).join('');
}

/** The elements that pass the test, `top` included, without looking inside those that do. */
export function outermost(top: XmlElement, test: (node: XmlElement) => boolean): XmlElement[] {
  return test(top) ? [top] : childrenOf(top).flatMap((child) => outermost(child, test));
}

/** An element whose author left out its namespace, with that namespace. Any other is given back as it is. */
export function withNamespace(top: XmlElement, namespace: string): XmlElement {
  if (top.namespace !== '') return top;
  const scope = { declared: new Map([['', namespace]]), outer: top.scope };
  const move = (node: XmlElement): XmlElement => {
    if (node.scope !== top.scope) return node;
    const content = node.content.map((child) => (typeof child === 'string' ? child : move(child)));
    return { ...node, namespace: node.prefix === '' ? namespace : node.namespace, scope, content };
  };
  return move(top);
}
