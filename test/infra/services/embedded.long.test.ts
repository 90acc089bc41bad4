import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Client, Connection } from '@temporalio/client';
import { toolbox } from '../../../infra/toolbox/toolbox';
import { scratchFolder } from '../../support/folders';
import { query } from '../../support/query';
import { command, eventually, kill, serverPid, stillRunning, treeOf } from './commands';

// The folder is private, as /root is, and its name holds what a shell or a URL would misread.
const user = join(scratchFolder(), `año 100%? "$x" #1`);
const home = join(user, 'legajo');

async function withClient<Result>(address: string, work: (client: Client) => Promise<Result>) {
  const connection = await Connection.connect({ address });
  return work(new Client({ connection })).finally(() => connection.close());
}

const notes = async (url: string) => (await query(url, 'SELECT note FROM notes')).map((row) => row.note);

beforeAll(async () => {
  await toolbox('core');
  mkdirSync(user);
  const first = command(user, 'temporal');
  await query((await first.ready).databaseUrl, "CREATE TABLE notes AS SELECT 'kept' AS note");
  await first.end();
}, 600_000);

it('shares the servers between commands that start together, and the last one out stops them', async () => {
  const commands = [1, 2, 3].map(() => command(user, 'temporal'));
  const [services, ...others] = await Promise.all(commands.map(({ ready }) => ready));
  expect(others).toEqual([services, services]);
  const processes = commands.flatMap(({ pid }) => treeOf(pid));
  expect(processes.filter(({ args }) => /start-dev|postgres -D/.test(args))).toHaveLength(2);

  const startedPostgres = ({ pid }) => treeOf(pid).some((member) => member.pid === serverPid(user, 'postgres'));
  const last = commands.find((candidate) => !startedPostgres(candidate));
  for (const other of commands) if (other !== last) expect(await other.end()).toBe(0);
  expect(await notes(services.databaseUrl)).toEqual(['kept']);
  await withClient(services.temporal.address, (client) => client.workflow.count());

  expect(await last.end()).toBe(0);
  expect(stillRunning(processes)).toEqual([]);
});

it('runs Temporal only while a command needs it', async () => {
  const reader = command(user, 'database');
  const { databaseUrl, temporal } = await reader.ready;
  expect(temporal).toBeUndefined();
  expect(treeOf(reader.pid).filter(({ args }) => args.includes('temporal'))).toEqual([]);

  const writer = command(user, 'temporal');
  await writer.ready;
  const processes = treeOf(writer.pid);
  await writer.end();
  expect(stillRunning(processes)).toEqual([]);
  expect(await notes(databaseUrl)).toEqual(['kept']);
});

(process.platform === 'linux' ? it : it.skip)('listens on loopback alone (needs Linux)', async () => {
  await command(user, 'temporal').ready;
  const listening = ['tcp', 'tcp6']
    .filter((table) => existsSync(`/proc/net/${table}`))
    .flatMap((table) => readFileSync(`/proc/net/${table}`, 'utf8').split('\n'))
    .map((line) => line.trim().split(/\s+/))
    .filter((fields) => fields[3] === '0A');
  for (const server of ['postgres', 'temporal'] as const) {
    const descriptors = `/proc/${serverPid(user, server)}/fd`;
    await eventually(() => {
      const open = readdirSync(descriptors).map((name) => readlinkSync(join(descriptors, name)));
      const own = listening.filter((fields) => open.includes(`socket:[${fields[9]}]`));
      expect(new Set(own.map((fields) => fields[1].split(':')[0]))).toEqual(new Set(['0100007F']));
    });
  }
});

it('goes on after SIGKILL of the whole tree, with what both servers had taken', async () => {
  const killed = command(user, 'temporal');
  const before = await killed.ready;
  await query(before.databaseUrl, "CREATE TABLE late AS SELECT 'committed' AS note");
  await withClient(before.temporal.address, (client) =>
    client.workflow.start('waiting', { taskQueue: 'nobody', workflowId: 'interrupted' }),
  );
  kill(treeOf(killed.pid));

  const next = command(user, 'temporal');
  const after = await next.ready;
  expect(await query(after.databaseUrl, 'SELECT note FROM late')).toEqual([{ note: 'committed' }]);
  const run = await withClient(after.temporal.address, (client) => client.workflow.getHandle('interrupted').describe());
  expect(run.status.name).toBe('RUNNING');

  const processes = treeOf(next.pid);
  await next.end();
  expect(stillRunning(processes)).toEqual([]);
});

it('leaves no process when Node alone is killed', async () => {
  const killed = command(user, 'temporal');
  await killed.ready;
  const processes = treeOf(killed.pid);
  process.kill(killed.pid, 'SIGKILL');
  await eventually(() => expect(stillRunning(processes)).toEqual([]));
});

it('takes over a server that outlived its command and its guard', async () => {
  const killed = command(user, 'database');
  await killed.ready;
  const processes = treeOf(killed.pid);
  const server = serverPid(user, 'postgres');
  kill(processes.filter(({ pid, args }) => pid === killed.pid || args.includes('legajo-guard')));

  const next = command(user, 'database');
  expect(await notes((await next.ready).databaseUrl)).toEqual(['kept']);
  expect(serverPid(user, 'postgres')).toBe(server);
  await next.end();
  expect(stillRunning(processes)).toEqual([]);
});

it('starts a server again, at the same address, when it dies under a command', async () => {
  const { databaseUrl, temporal } = await command(user, 'temporal').ready;
  kill([{ pid: serverPid(user, 'postgres') }, { pid: serverPid(user, 'temporal') }]);
  await eventually(async () => expect(await notes(databaseUrl)).toEqual(['kept']));
  await eventually(() => withClient(temporal.address, (client) => client.workflow.count()));
});

it('moves to another port when its own has been taken', async () => {
  const { port } = JSON.parse(readFileSync(join(home, 'services/postgres/server.json'), 'utf8'));
  const stranger = createServer().listen(port, '127.0.0.1');
  try {
    expect(await notes((await command(user, 'database').ready).databaseUrl)).toEqual(['kept']);
  } finally {
    stranger.close();
  }
});

it('gives a copy of a running home its own server, and stops that even if the copy is deleted', async () => {
  const original = await command(user, 'database').ready;
  const other = scratchFolder();
  execFileSync('cp', ['-R', home, other]);

  const onCopy = command(other, 'database');
  await query((await onCopy.ready).databaseUrl, "UPDATE notes SET note = 'changed'");
  expect(await notes(original.databaseUrl)).toEqual(['kept']);

  const processes = treeOf(onCopy.pid);
  rmSync(join(other, 'legajo'), { recursive: true });
  expect(await onCopy.end()).toBe(0);
  await eventually(() => expect(stillRunning(processes)).toEqual([]));
});

it('keeps off data that is held by a server whose process it cannot see, as from another container', async () => {
  const owner = command(user, 'database');
  const { databaseUrl } = await owner.ready;
  const file = join(home, 'services/postgres/server.json');
  const record = readFileSync(file, 'utf8');
  writeFileSync(file, record.replace(/("mark":"\d+)-/, '$1-1'));

  await expect(command(user, 'database').ready).rejects.toThrow('in use by a server that this command cannot see');
  expect(await notes(databaseUrl)).toEqual(['kept']);

  writeFileSync(file, record);
  await owner.end();
  expect(execFileSync('find', [join(home, 'services/postgres'), '-type', 'p'], { encoding: 'utf8' })).toBe('');
});

it('starts cleanly after a first start was killed halfway', async () => {
  const newcomer = scratchFolder();
  const killed = command(newcomer, 'temporal');
  await eventually(() =>
    expect(treeOf(killed.pid).map(({ args }) => args)).toContainEqual(expect.stringMatching(/initdb/)),
  );
  const processes = treeOf(killed.pid);
  kill(processes);

  const { databaseUrl, temporal } = await command(newcomer, 'temporal').ready;
  expect(await query(databaseUrl, 'SELECT * FROM "Package"')).toEqual([]);
  expect(await withClient(temporal.address, (client) => client.workflow.count())).toMatchObject({ count: 0 });
  expect(readdirSync(join(newcomer, 'legajo/services/postgres')).filter((name) => name.startsWith('data'))).toEqual([
    'data',
  ]);
});

it('says why a server does not start, and stops the other', async () => {
  writeFileSync(join(home, 'legajo.yaml'), 'tools:\n  temporal: ./missing-program\n');
  try {
    await expect(command(user, 'temporal').ready).rejects.toThrow(
      /Temporal did not start\. .*temporal\.log ends:\n.*missing-program/,
    );
    expect(stillRunning([{ pid: serverPid(user, 'postgres') }])).toEqual([]);
  } finally {
    writeFileSync(join(home, 'legajo.yaml'), '');
  }
});
