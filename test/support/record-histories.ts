import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Client, Connection, type WorkflowExecutionInfo } from '@temporalio/client';
import { temporal } from '@temporalio/proto';
import { shippedFile, VERSION } from '../../infra/installation';

export const HISTORIES = shippedFile('test/workflows/histories');

const MOST_EVENTS = 1000;

/**
 * Keeps the longest history of each workflow, for each way in which it ended, from the server that the tests shared.
 * One that a release has recorded already is never replaced.
 */
export async function recordHistories(address: string) {
  const client = new Client({ connection: await Connection.connect({ address }) });
  const chosen = new Map<string, WorkflowExecutionInfo>();
  for await (const run of client.workflow.list()) {
    const name = `${run.type}-${run.status.name.toLowerCase()}`;
    if (run.historyLength <= MOST_EVENTS && run.historyLength > (chosen.get(name)?.historyLength ?? 0))
      chosen.set(name, run);
  }

  mkdirSync(join(HISTORIES, VERSION), { recursive: true });
  for (const [name, { workflowId, runId }] of chosen) {
    const file = join(HISTORIES, VERSION, `${name}.binpb.gz`);
    const history = await client.workflow.getHandle(workflowId, runId).fetchHistory();
    forgetMachine(history);
    if (!existsSync(file)) writeFileSync(file, gzipSync(temporal.api.history.v1.History.encode(history).finish()));
  }
  await client.connection.close();
}

/** A replay needs neither the names of the machine and its workers nor the paths in a stack trace. */
function forgetMachine(value: object) {
  for (const [key, inner] of Object.entries(value)) {
    if (['identity', 'stackTrace', 'stickyTaskQueue'].includes(key) || (key === 'taskQueue' && inner?.normalName))
      Reflect.deleteProperty(value, key);
    else if (typeof inner === 'object' && inner !== null && !ArrayBuffer.isView(inner)) forgetMachine(inner);
  }
}
