import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { toolbox } from '../../infra/toolbox/toolbox';
import { schemas } from './requirements';

// Our output, as tools and code that share nothing with Legajo see it. Each judge gives its complaints, or none.

function judged(program: string, args: string[], env = {}) {
  return new Promise<{ passed: boolean; lines: string[] }>((done) =>
    execFile(program, args, { env: { ...process.env, ...env }, maxBuffer: 2 ** 28 }, (failure, stdout, stderr) =>
      done({ passed: !failure, lines: `${stdout}${stderr || (failure?.message ?? '')}`.split('\n').filter(Boolean) }),
    ),
  );
}

export async function bagitComplaints(...bags: string[]) {
  const { passed, lines } = await judged((await toolbox('tests')).python, [
    '-m',
    'bagit',
    '--validate',
    '--quiet',
    ...bags,
  ]);
  return passed ? [] : lines;
}

/** Needs `xmllint` and `schemas`. */
export async function schemaComplaints(...files: string[]) {
  const args = ['--nonet', '--noout', '--schema', schemas('aip.xsd'), ...files];
  const { passed, lines } = await judged('xmllint', args, { XML_CATALOG_FILES: schemas('catalog.xml') });
  return passed ? [] : lines.filter((line) => !/ (validates|fails to validate)$/.test(line));
}

export function metsFileOf(packageFolder: string) {
  const names = readdirSync(join(packageFolder, 'data')).filter((name) => /^mets-.*\.xml$/.test(name));
  expect(names).toHaveLength(1);
  return join(packageFolder, 'data', names[0]);
}

/** The ID references of a METS that lead nowhere. xmllint does not look. */
export function danglingReferences(metsFile: string) {
  const tags = readFileSync(metsFile, 'utf8').match(/<mets:[^>]*>/g) ?? [];
  const values = (attribute: string) =>
    tags.flatMap((tag) =>
      [...tag.matchAll(new RegExp(`\\s(?:${attribute})="([^"]*)"`, 'g'))].flatMap(([, value]) => value.split(' ')),
    );
  const [ids, references] = [new Set(values('ID')), values('ADMID|DMDID|FILEID')];
  expect(references).not.toHaveLength(0);
  return references.filter((reference) => !ids.has(reference));
}

/** Each name as bytes (shown as Latin-1), with its digest and its time of last change to the nanosecond. */
export function treeOf(root: string | Buffer, { times = true, except = /$^/ } = {}) {
  const tree: Record<string, string> = {};
  const visit = (path: Buffer, shown: string) => {
    const status = lstatSync(path, { bigint: true });
    const content = status.isDirectory() ? 'folder' : createHash('sha256').update(readFileSync(path)).digest('hex');
    tree[shown] = times ? `${content} ${status.mtimeNs}` : content;
    for (const name of status.isDirectory() ? readdirSync(path, 'buffer') : []) {
      if (!except.test(name.toString('latin1')))
        visit(Buffer.concat([path, Buffer.from('/'), name]), `${shown}/${name.toString('latin1')}`);
    }
  };
  visit(Buffer.from(root), '.');
  return tree;
}
