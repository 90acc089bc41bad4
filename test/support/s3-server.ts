import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'minio';
import { findS3Program, type S3Program } from './s3-programs';

export interface S3Access {
  endpoint: string;
  accessKey: string;
  secretKey: string;
}

export interface S3Server extends S3Access {
  /** Kills the server and keeps its data, as a power cut would. */
  halt(): Promise<void>;
  /** Starts it again, at the same address. */
  restart(): Promise<void>;
  /** Kills the server and deletes its data. */
  stop(): Promise<void>;
}

const START_SECONDS = 90;

export async function startS3Server(): Promise<S3Server> {
  const program = await findS3Program();
  const folder = await mkdtemp(join(tmpdir(), 'legajo-s3-'));
  const ports = await freePorts(program.portCount);
  const access = {
    endpoint: `http://127.0.0.1:${ports[0]}`,
    accessKey: randomBytes(10).toString('hex'),
    secretKey: randomBytes(20).toString('hex'),
  };
  let kill = async () => {};
  const server = {
    ...access,
    halt: () => kill(),
    async restart() {
      await kill();
      kill = await withoutIpv6(ports[0], () => launch(program, folder, ports, access));
    },
    async stop() {
      await kill();
      await rm(folder, { recursive: true, force: true });
    },
  };
  try {
    await server.restart();
    return server;
  } catch (thrown) {
    await server.stop();
    throw thrown;
  }
}

async function launch(program: S3Program, folder: string, ports: number[], access: S3Access) {
  const child = spawn(program.path, program.args(folder, ports), {
    cwd: folder,
    env: { PATH: process.env.PATH, HOME: folder, ...program.env(access.accessKey, access.secretKey) },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let log = '';
  for (const output of [child.stdout, child.stderr]) output.on('data', (chunk) => (log = (log + chunk).slice(-4000)));
  await once(child, 'spawn');
  const exited = once(child, 'exit');
  // SIGTERM takes SeaweedFS a quarter of a minute.
  const signal = () => child.kill('SIGKILL');
  process.once('exit', signal);

  async function kill() {
    process.off('exit', signal);
    signal();
    await exited;
    await Promise.all(program.litter(ports).map((path) => rm(path, { force: true })));
  }

  const deadline = Date.now() + START_SECONDS * 1000;
  while (!(await takesWrites(access))) {
    if (child.exitCode !== null || Date.now() > deadline) {
      await kill();
      throw new Error(`${program.path} did not start:\n${log}`);
    }
    await sleep(200);
  }
  return kill;
}

/** MinIO adds ::1 to the address that it is given, and has no flag against that. It does without if the port is taken. */
async function withoutIpv6<Result>(port: number, start: () => Promise<Result>) {
  const placeholder = createServer((caller) => caller.destroy());
  // An error means that the machine has no IPv6.
  await once(placeholder.listen(port, '::1'), 'listening').catch(() => undefined);
  return start().finally(() => placeholder.close());
}

export function s3Client({ endpoint, accessKey, secretKey }: S3Access) {
  const { hostname, port } = new URL(endpoint);
  return new Client({
    endPoint: hostname,
    port: Number(port),
    useSSL: false,
    region: 'us-east-1',
    accessKey,
    secretKey,
    retryOptions: { disableRetry: true },
  });
}

/** The server that the global set-up started for the whole run. */
function sharedServer(): S3Access {
  const endpoint = process.env.LEGAJO_TEST_S3_ENDPOINT;
  const accessKey = process.env.LEGAJO_TEST_S3_ACCESS_KEY;
  const secretKey = process.env.LEGAJO_TEST_S3_SECRET_KEY;
  if (!endpoint || !accessKey || !secretKey) throw new Error('The global set-up of the tests started no S3 server.');
  return { endpoint, accessKey, secretKey };
}

/** A new, empty bucket. `client` reaches it without any code of ours. */
export async function freshBucket(server = sharedServer()) {
  const { endpoint, accessKey, secretKey } = server;
  const client = s3Client(server);
  const bucket = `test-${randomBytes(6).toString('hex')}`;
  await client.makeBucket(bucket);
  return {
    url: `s3://${bucket}?endpoint=${endpoint}`,
    env: { AWS_ACCESS_KEY_ID: accessKey, AWS_SECRET_ACCESS_KEY: secretKey },
    bucket,
    endpoint,
    client,
  };
}

async function takesWrites(access: S3Access) {
  const client = s3Client(access);
  try {
    if (!(await client.bucketExists('ready'))) await client.makeBucket('ready');
    await client.putObject('ready', 'ready', 'ready');
    return true;
  } catch {
    return false;
  }
}

async function freePorts(count: number) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}
