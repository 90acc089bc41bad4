import { execFileSync } from 'node:child_process';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { PreservationTarget, Target } from '../../../../domain/formats/conversion';
import type { Settings } from '../../../../infra/home/settings';
import { toolbox } from '../../../../infra/toolbox/toolbox';
import { type Converter, createConverter } from '../../../../infra/tools/convert/converter';
import { createExaminer } from '../../../../infra/tools/examiner';
import { scratchFolder } from '../../../support/folders';

export const folder = scratchFolder();

// Starting JHOVE would add seconds, and nothing that a conversion goes by.
const withoutJava = { jhove: folder, verapdf: folder };
const examiner = createExaminer({ tools: withoutJava, antivirus: { discover: false, required: false } });
const converters: Converter[] = [];
let made = 0;

afterAll(() => Promise.all([examiner, ...converters].map((tool) => tool.close())));

export function converterWith(tools: Settings['tools']) {
  const converter = createConverter({ tools: { ...withoutJava, ...tools } });
  converters.push(converter);
  return converter;
}

export const converter = converterWith({});

export function saved(name: string, bytes: Uint8Array | string) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

export async function examinationOf(path: string) {
  const [examination] = await examiner.examine([{ path, size: statSync(path).size }]);
  return examination;
}

export async function orderFor<To extends Target>(source: string, target: To) {
  const destination = join(folder, `result-${++made}`);
  return { source, size: statSync(source).size, examination: await examinationOf(source), target, destination };
}

/** The result's path, and the proof. Anything but a conversion fails the test, showing why. */
export async function converted(source: string, target: Target, by = converter) {
  const order = await orderFor(source, target);
  const conversion = await by.convert(order);
  if (conversion.outcome !== 'converted') throw new Error(`${conversion.outcome}: ${conversion.reason}`);
  const kept = Object.fromEntries(conversion.significantProperties.map(({ type, value }) => [type, value]));
  return { ...conversion, kept, result: order.destination };
}

export async function compared(source: string, result: string, target: PreservationTarget) {
  return converter.compare({ ...(await orderFor(source, target)), result });
}

export const failure = (reason: RegExp) => ({ outcome: 'failed', reason: expect.stringMatching(reason) });

export const realFfmpeg = async () => (await toolbox('media')).program('ffmpeg');

/** Returns its standard output. */
export async function ffmpeg(...args: string[]) {
  return execFileSync(await realFfmpeg(), ['-nostdin', '-v', 'error', '-y', ...args], { cwd: folder });
}

/** A program that runs these lines of shell, and then, unless they exit, the real one. */
export function tampered(real: string, lines: string) {
  const path = join(folder, `tampered-${++made}`);
  writeFileSync(path, `#!/bin/bash\n${lines}\nexec '${real}' "$@"\n`, { mode: 0o755 });
  return path;
}

/** The same bytes for the same seed, with every bit in use. */
export function noise(length: number, seed = 1) {
  let state = seed;
  return Buffer.from(Array.from({ length }, () => (state = (state * 48_271) % 2_147_483_647) >> 8));
}
