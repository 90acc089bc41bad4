// Times Legajo beside the same work done by hand. docs/measurements.md has the method.
// Usage: npm run bench [-- CASE...]. It needs Linux, and 25 GB in the folder for temporary files.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { CASES } from './speed/cases.mjs';

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
const unknown = asked.filter((name) => !Object.hasOwn(CASES, name));
if (unknown.length > 0) {
  console.error(`There is no case ${unknown.join(', ')}. Choose from ${Object.keys(CASES).join(', ')}.`);
  process.exit(2);
}

const seconds = (value) => `${value.toFixed(value < 10 ? 2 : 1)} s`;
const listed = (parts) =>
  Object.entries(parts)
    .filter(([, value]) => value >= 0.05)
    .map(([name, value]) => `${name} ${value.toFixed(1)}`)
    .join(', ');

function print({ work, legajo, baseline, against, limit }) {
  const ratio = legajo.seconds / baseline;
  const verdict = limit === undefined ? '' : `, which is ${ratio <= limit ? 'within' : 'OVER'} the limit of ${limit}`;
  console.log(`${work}: ${seconds(legajo.seconds)}, ${ratio.toFixed(2)} × ${against} (${seconds(baseline)})${verdict}`);
  if (legajo.peak)
    console.log(`  peak memory: worker ${legajo.peak.worker} MiB, with its tools ${legajo.peak.all} MiB`);
  if (legajo.processor) console.log(`  processor seconds: ${listed(legajo.processor)}`);
  if (legajo.steps) console.log(`  seconds in each step: ${listed(legajo.steps)}`);
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of asked) {
  const folder = mkdtempSync(join(tmpdir(), 'legajo-bench-'));
  try {
    for await (const result of CASES[name](folder)) print(result);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
