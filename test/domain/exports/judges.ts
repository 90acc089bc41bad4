import { execFileSync, spawnSync } from 'node:child_process';
import { schemas } from '../../support/requirements';

/** What xmllint has against a PREMIS document, under one of the schemas of the Library of Congress. */
export function premisComplaints(xml: string, edition: '3-0' | '2-2' | '2-3') {
  const args = ['--nonet', '--noout', '--schema', schemas(`premis-v${edition}.xsd`), '-'];
  const env = { ...process.env, XML_CATALOG_FILES: schemas('catalog.xml') };
  const { status, stderr } = spawnSync('xmllint', args, { input: xml, env, encoding: 'utf8' });
  return status === 0 ? [] : stderr.split('\n');
}

const READ = `
import json, sys, xml.etree.ElementTree as tree
found = {}
for node in tree.parse(sys.stdin.buffer).iter():
    name = node.tag.split('}')[-1]
    if name == 'dcvalue':
        name = (node.get('element') + '.' + node.get('qualifier')).removesuffix('.none')
    found.setdefault(name, []).append(node.text or '')
print(json.dumps(found))`;

/** The texts of a document by element, or by field if it is DSpace's, as Python reads them. */
export function textsIn(xml: string | Buffer): Record<string, string[]> {
  return JSON.parse(execFileSync('python3', ['-c', READ], { input: xml, encoding: 'utf8', maxBuffer: 2 ** 28 }));
}

/** Python checks each entry's CRC as it extracts it. */
export function unzip(file: string, folder: string) {
  execFileSync('python3', ['-m', 'zipfile', '-e', file, folder], { stdio: 'pipe' });
  return folder;
}
