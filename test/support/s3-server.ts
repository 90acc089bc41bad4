import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'minio';
import { toolbox } from '../../infra/toolbox/toolbox';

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

const PORT_FLAGS = ['master', 'volume', 'filer', 's3'].flatMap((part) => [`-${part}.port`, `-${part}.port.grpc`]);
const START_SECONDS = 90;

export async function startS3Server(): Promise<S3Server> {
  const weed = (await toolbox('tests')).program('weed');
  const folder = await mkdtemp(join(tmpdir(), 'legajo-s3-'));
  const ports = await freePorts(PORT_FLAGS.length);
  const access = {
    endpoint: `http://127.0.0.1:${ports[PORT_FLAGS.indexOf('-s3.port')]}`,
    accessKey: randomBytes(10).toString('hex'),
    secretKey: randomBytes(20).toString('hex'),
  };
  let kill = async () => {};
  const server = {
    ...access,
    halt: () => kill(),
    async restart() {
      await kill();
      kill = await launch(weed, folder, ports, access);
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

/** SeaweedFS. By default it listens on the machine's address and reports to its makers: the flags stop both. */
async function launch(weed: string, folder: string, ports: number[], access: S3Access) {
  const child = spawn(
    weed,
    [
      ...['server', `-dir=${folder}`, '-ip=127.0.0.1', '-ip.bind=127.0.0.1', '-master.telemetry=false'],
      ...['-s3', '-s3.port.iceberg=0', '-s3.port.lance=0'],
      // Resuming waits for an election, which takes 20 s. The volumes and the filer hold all that matters.
      '-master.resumeState=false',
      // Every bucket takes volumes of its own, and tests make many buckets.
      ...['-volume.max=5000', '-master.volumeSizeLimitMB=1024', '-volume.preStopSeconds=0'],
      ...PORT_FLAGS.map((flag, index) => `${flag}=${ports[index]}`),
    ],
    {
      cwd: folder,
      env: { PATH: process.env.PATH, AWS_ACCESS_KEY_ID: access.accessKey, AWS_SECRET_ACCESS_KEY: access.secretKey },
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  let log = '';
  child.stderr.on('data', (chunk) => (log = (log + chunk).slice(-4000)));
  await once(child, 'spawn');
  const exited = once(child, 'exit');
  // SIGTERM takes it a quarter of a minute.
  const signal = () => child.kill('SIGKILL');
  process.once('exit', signal);

  async function kill() {
    process.off('exit', signal);
    signal();
    await exited;
    // It makes these in /tmp whatever it is told, and has no time to remove them.
    const sockets = PORT_FLAGS.map((flag, index) => `${flag.replace('.port', '').replace('.', '-')}-${ports[index]}`);
    await Promise.all(sockets.map((name) => rm(`/tmp/seaweedfs${name}.sock`, { force: true })));
  }

  const deadline = Date.now() + START_SECONDS * 1000;
  while (!(await takesWrites(access))) {
    if (child.exitCode !== null || Date.now() > deadline) {
      await kill();
      throw new Error(`SeaweedFS did not start:\n${log}`);
    }
    await sleep(200);
  }
  return kill;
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
