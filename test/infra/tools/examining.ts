import { chmodSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Examination } from '../../../domain/formats/examination';
import type { Settings } from '../../../infra/home/settings';
import { createExaminer, type Examiner } from '../../../infra/tools/examiner';
import { scratchFolder, writeTree } from '../../support/folders';

export const NO_SCANNER = { discover: false, required: false };
export const NO_JAVA = { java: '/nowhere/java' };

const examiners: Examiner[] = [];

afterAll(() => Promise.all(examiners.splice(0).map((examiner) => examiner.close())));

/** Closed when the test file ends. */
export function examinerWith(tools: Settings['tools'], antivirus: Settings['antivirus'] = NO_SCANNER) {
  const examiner = createExaminer({ tools, antivirus });
  examiners.push(examiner);
  return examiner;
}

export const onDisc = (path: string) => ({ path, size: statSync(path).size });

export function written(contents: Record<string, string | Uint8Array>) {
  const folder = writeTree(join(scratchFolder(), 'Año 1901'), contents);
  return Object.keys(contents).map((name) => onDisc(join(folder, name)));
}

export async function examined<Name extends string>(examiner: Examiner, contents: Record<Name, string | Uint8Array>) {
  const found = await examiner.examine(written(contents));
  return Object.fromEntries(Object.keys(contents).map((name, at) => [name, found[at]])) as Record<Name, Examination>;
}

export const verdictsOf = (found: Record<string, Examination>) =>
  Object.fromEntries(Object.entries(found).map(([name, { validation }]) => [name, validation.outcome]));

export const toolNamesOf = ({ validation }: Examination) =>
  'tools' in validation ? validation.tools.map(({ name }) => name) : [];

export const propertiesOf = ({ characterisation }: Examination) =>
  characterisation.outcome === 'extracted' ? characterisation.properties : undefined;

/** Two hundred bytes in the middle overwritten, as by a bad sector. */
export function garbled(bytes: Buffer) {
  const copy = Buffer.from(bytes);
  for (let at = 0; at < 200; at++) copy[(bytes.length >> 1) + at] = (at * at * 37 + 11) % 255;
  return copy;
}

export function shellScript(body: string) {
  const path = join(scratchFolder(), 'tool');
  writeFileSync(path, `#!/bin/sh\n${body}\n`);
  chmodSync(path, 0o755);
  return path;
}
