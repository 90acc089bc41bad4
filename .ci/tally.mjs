// Sums up a run of .ci/run from Jest's reports and the names of the checks that failed. A skipped test is a failure.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const [folder, ...failedChecks] = process.argv.slice(2);
const suites = ['tests', 'seaweedfs-tests', 'long-tests'].flatMap((check) => {
  const report = join(folder, `${check}.json`);
  return existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')).testResults : [];
});

const testFailures = suites.flatMap(({ name, status, assertionResults }) => {
  const unpassed = assertionResults.filter((test) => test.status !== 'passed');
  if (unpassed.length === 0 && status === 'failed') return [`could not run: ${name}`];
  return unpassed.map((test) => `${test.status === 'failed' ? 'failed' : 'skipped'}: ${test.fullName}`);
});
const isCounted = (check) => check.endsWith('tests') && testFailures.length > 0;
const failures = [
  ...testFailures,
  ...failedChecks.filter((check) => !isCounted(check)).map((check) => `failed: ${check}`),
];
const passed = suites.flatMap((suite) => suite.assertionResults).filter((test) => test.status === 'passed').length;

for (const failure of failures) console.log(failure);
console.log(`${passed} passed, ${failures.length} failed`);
if (failures.length > 0 || passed === 0) process.exit(1);
