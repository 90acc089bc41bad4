import { type NamespaceScope, namespaceOf, type XmlAttribute, type XmlElement } from './tree';
import { element, type Xml } from './write';

const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

/** An element that means the same wherever it is put: it declares the namespaces that it used to inherit. */
export function serialise(top: XmlElement): Xml {
  const inherited = new Map<string, string>();
  for (const prefix of prefixesUsedIn(top, new Set())) {
    const namespace = namespaceOf(prefix, top.scope) ?? (prefix === '' ? '' : undefined);
    if (namespace !== undefined && prefix !== 'xml') inherited.set(prefix, namespace);
  }
  return write(top, inherited);
}

function write(node: XmlElement, declarations: NamespaceScope['declared'] | undefined): Xml {
  const attributes: [string, string][] = [];
  for (const [prefix, namespace] of declarations ?? []) {
    attributes.push([prefix === '' ? 'xmlns' : `xmlns:${prefix}`, namespace]);
  }
  for (const attribute of node.attributes) attributes.push([qualifiedName(attribute), attribute.value]);

  const content = node.content.map((child) =>
    typeof child === 'string' ? child : write(child, child.scope === node.scope ? undefined : child.scope.declared),
  );
  return element(qualifiedName(node), Object.fromEntries(attributes), content);
}

function prefixesUsedIn(node: XmlElement, used: Set<string>): Set<string> {
  used.add(node.prefix);
  for (const { prefix, namespace, name, value } of node.attributes) {
    if (prefix !== '') used.add(prefix);
    if (namespace === XSI && name === 'type') used.add(value.slice(0, Math.max(value.indexOf(':'), 0)).trim());
  }
  for (const child of node.content) if (typeof child !== 'string') prefixesUsedIn(child, used);
  return used;
}

export function qualifiedName({ prefix, name }: Pick<XmlElement | XmlAttribute, 'prefix' | 'name'>): string {
  return prefix === '' ? name : `${prefix}:${name}`;
}
