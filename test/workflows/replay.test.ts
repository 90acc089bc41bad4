import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { temporal } from '@temporalio/proto';
import { DefaultLogger, Runtime, Worker } from '@temporalio/worker';
import { shippedFile } from '../../infra/installation';
import * as workflows from '../../workflows';
import { HISTORIES } from '../support/record-histories';

const files = readdirSync(HISTORIES, { recursive: true, encoding: 'utf8' }).filter((path) =>
  path.endsWith('.binpb.gz'),
);

const historyIn = (file: string) =>
  temporal.api.history.v1.History.decode(gunzipSync(readFileSync(join(HISTORIES, file))));

beforeAll(() => void Runtime.install({ logger: new DefaultLogger('ERROR', () => undefined) }));

async function replayErrors(histories: Map<string, temporal.api.history.v1.History>) {
  const options = { workflowBundle: { codePath: shippedFile('dist/workflows.bundle.js') } };
  const named = [...histories].map(([file, history]) => {
    return { file, history, workflowId: history.events[0].workflowExecutionStartedEventAttributes.workflowId };
  });
  const errors = [];
  let replayed = 0;
  for await (const { error } of Worker.runReplayHistories(options, named)) {
    if (error) errors.push(`${named[replayed].file}: ${error.message}`);
    replayed++;
  }
  expect(replayed).toBe(histories.size);
  return errors;
}

it('has a recorded history of every workflow', () => {
  expect([...new Set(files.map((file) => basename(file).split('-')[0]))].sort()).toEqual(Object.keys(workflows).sort());
});

it('replays the histories that every release recorded', async () => {
  expect(await replayErrors(new Map(files.map((file) => [file, historyIn(file)])))).toEqual([]);
});

it('would notice a workflow whose steps had changed', async () => {
  const history = historyIn(files.find((file) => file.includes('ingestPackage-completed')));
  history.events.findLast(
    (event) => event.activityTaskScheduledEventAttributes,
  ).activityTaskScheduledEventAttributes.activityType.name = 'gone';
  expect(await replayErrors(new Map([['altered', history]]))).toEqual([expect.stringMatching(/nondeterminism/i)]);
});
