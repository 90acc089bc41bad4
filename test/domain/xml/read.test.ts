import { execFileSync } from 'node:child_process';
import { encode } from 'iconv-lite';
import { BadInput } from '../../../domain/failures';
import { readXml } from '../../../domain/xml/read';
import { serialise } from '../../../domain/xml/serialise';
import { attributeOf, descendantsOf, textOf } from '../../../domain/xml/tree';
import { describeWith } from '../../support/requirements';

const read = (xml: string) => readXml(Buffer.from(xml));
const declaring = (encoding: string, text: string) => `<?xml version="1.0" encoding="${encoding}"?>\n<a>${text}</a>`;

describe('reading XML', () => {
  it.each([
    ['UTF-8', 'utf-8', true, 'Año 😀'],
    ['UTF-16', 'utf-16le', true, 'Año 😀'],
    ['UTF-16', 'utf-16be', false, 'Año 😀'],
    ['UTF-8', 'utf-16le', true, 'Año 😀'],
    ['UTF-16', 'utf-8', false, 'Año 😀'],
    ['UTF-32', 'utf-32le', true, 'Año 😀'],
    ['ISO-8859-1', 'windows-1252', false, '“Año” €'],
    ['ISO-8859-2', 'iso-8859-2', false, 'Łódź'],
    ['Shift_JIS', 'shift_jis', false, '日本語'],
    ['GB18030', 'gb18030', false, '长期保存'],
  ])('that declares %s and is in %s', (declared, actual, addBOM, text) => {
    const { root, warnings } = readXml(encode(declaring(declared, text), actual, { addBOM }));
    expect([textOf(root), warnings]).toEqual([text, []]);
  });

  it.each([
    ['UTF-8', 'latin1'],
    ['ISO-8859-1', 'utf-8'],
  ])('warns when it declares %s and is in %s', (declared, actual) => {
    const { root, warnings } = readXml(encode(declaring(declared, 'Canción del año'), actual));
    expect([textOf(root), warnings]).toEqual(['Canción del año', [expect.stringContaining(declared)]]);
  });

  it('reads forbidden characters as spaces, and keeps the emoji', () => {
    const { root, warnings } = read(
      '\n<?xml version="1.0"?><a b="1\x012">x\0y\uFFFEz&#x1F;😀&#x1F600;<![CDATA[&#0;]]></a>\x1a',
    );
    expect([attributeOf(root, 'b'), textOf(root)]).toEqual(['1 2', 'x y z 😀😀&#0;']);
    expect(warnings).toEqual([expect.stringContaining('5 in all')]);
  });

  it('expands abbreviations for plain text, and ignores an outside DTD', () => {
    const { root } = read('<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY n "urn:a&#241;o">]><a xmlns="&n;">&n;</a>');
    expect([root.namespace, textOf(root)]).toEqual(['urn:año', 'urn:año']);
  });

  it.each([
    ['a wrong end tag', '<a>\n<b></a>', /line 2, column 7: unexpected close tag/],
    ['a truncated file', '<a><b>', /unclosed tag: b/],
    ['an empty file', '', /root element/],
    ['an undeclared prefix', '<x:a/>', /unbound namespace prefix/],
    ['an outside entity', '<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><a>&e;</a>', /outside file/],
    ['nested entities', '<!DOCTYPE a [<!ENTITY e "x"><!ENTITY f "&e;&e;">]><a>&f;</a>', /never expanded/],
    ['a large expansion', `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(9999)}">]><a>${'&e;'.repeat(999)}</a>`, /million/],
    ['deep nesting', '<a>'.repeat(100_000), /200 levels/],
    ['an unknown encoding', declaring('x-none', '\xe9'), /"x-none"/],
  ])('refuses %s', (_, xml, message) => {
    const reading = () => readXml(Buffer.from(xml, 'latin1'));
    expect(reading).toThrow(BadInput);
    expect(reading).toThrow(message);
  });
});

describe('serialising an element', () => {
  const inner = (xml: string) => serialise(descendantsOf(read(xml).root, 'in')[0]).markup;
  const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';

  it.each([
    [
      '<o xmlns="urn:d" xmlns:p="urn:p" xmlns:u="urn:u"><in><p:b/></in></o>',
      '<in xmlns="urn:d" xmlns:p="urn:p"><p:b/></in>',
    ],
    [`<o ${XSI} xmlns:t="urn:t"><in i:type="t:x"/></o>`, `<in xmlns="" ${XSI} xmlns:t="urn:t" i:type="t:x"/>`],
    [
      '<o xmlns:p="urn:1"><p:in><p:b xmlns:p="urn:2"/></p:in></o>',
      '<p:in xmlns:p="urn:1"><p:b xmlns:p="urn:2"/></p:in>',
    ],
    ['<o><in xml:lang="es">a <b>b</b><![CDATA[<&]]></in></o>', '<in xmlns="" xml:lang="es">a <b>b</b>&lt;&amp;</in>'],
  ])('%s', (xml, expected) => expect(inner(xml)).toBe(expected));

  describeWith(['xmllint'], 'judged by xmllint', () => {
    it('keeps the canonical form', () => {
      const xml =
        '<p:a xmlns:p="urn:p" p:b="x&#10;&quot;y">\n one&#13;<c xmlns="urn:c">😀 &amp; <d xmlns=""/></c></p:a>';
      const canonical = (input: string) => execFileSync('xmllint', ['--exc-c14n', '-'], { input }).toString();
      expect(canonical(serialise(read(xml).root).markup)).toBe(canonical(xml));
    });
  });
});
