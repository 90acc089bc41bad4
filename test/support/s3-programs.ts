import { execFile } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { toolbox } from '../../infra/toolbox/toolbox';

/** How to run one make of S3 server on 127.0.0.1, without a word to its makers. */
export interface S3Program {
  path: string;
  portCount: number;
  /** S3 is served on the first port. */
  args(folder: string, ports: number[]): string[];
  env(accessKey: string, secretKey: string): Record<string, string>;
  /** What it leaves outside its folder when it is killed. */
  litter(ports: number[]): string[];
}

/** The one that LEGAJO_TEST_S3_SERVER names, else `minio` or `weed` from the PATH, else SeaweedFS from a wheel. */
export async function findS3Program(): Promise<S3Program> {
  const named = process.env.LEGAJO_TEST_S3_SERVER;
  const path = named ? locate(named) : (locate('minio') ?? locate('weed') ?? (await toolbox('s3')).program('weed'));
  if (path && basename(path).startsWith('minio')) return minio(path);
  if (path && basename(path).startsWith('weed')) return seaweed(path);
  throw new Error(
    `LEGAJO_TEST_S3_SERVER is "${named}", which is not the name or the path of a minio or a weed program.`,
  );
}

function locate(program: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return (program.includes('/') ? [program] : folders.map((folder) => join(folder, program)))
    .map((path) => resolve(path))
    .find(isExecutable);
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

function minio(path: string): S3Program {
  return {
    path,
    portCount: 1,
    args: (folder, [port]) => ['server', '--quiet', `--address=127.0.0.1:${port}`, join(folder, 'data')],
    env: (accessKey, secretKey) => ({
      MINIO_ROOT_USER: accessKey,
      MINIO_ROOT_PASSWORD: secretKey,
      MINIO_UPDATE: 'off',
      MINIO_BROWSER: 'off',
      MINIO_CALLHOME_ENABLE: 'off',
    }),
    litter: () => [],
  };
}

const SEAWEED_PORTS = ['s3', 'master', 'volume', 'filer'].flatMap((part) => [`-${part}.port`, `-${part}.port.grpc`]);

async function seaweed(path: string): Promise<S3Program> {
  // Releases differ in the further services that they open, and each refuses a flag that it does not know.
  const { stdout, stderr } = await promisify(execFile)(path, ['help', 'server']);
  const unwanted = ['-s3.port.iceberg', '-s3.port.lance'].filter((flag) => (stdout + stderr).includes(flag));
  return {
    path,
    portCount: SEAWEED_PORTS.length,
    args: (folder, ports) => [
      ...['server', `-dir=${folder}`, '-ip=127.0.0.1', '-ip.bind=127.0.0.1', '-master.telemetry=false'],
      ...['-s3', ...unwanted.map((flag) => `${flag}=0`)],
      // Resuming waits for an election, which takes 20 s. The volumes and the filer hold all that matters.
      '-master.resumeState=false',
      // Every bucket takes volumes of its own, and tests make many buckets.
      ...['-volume.max=5000', '-master.volumeSizeLimitMB=1024', '-volume.preStopSeconds=0'],
      ...SEAWEED_PORTS.map((flag, index) => `${flag}=${ports[index]}`),
    ],
    env: (accessKey, secretKey) => ({ AWS_ACCESS_KEY_ID: accessKey, AWS_SECRET_ACCESS_KEY: secretKey }),
    litter: (ports) =>
      SEAWEED_PORTS.map(
        (flag, index) => `/tmp/seaweedfs${flag.replace('.port', '').replace('.', '-')}-${ports[index]}.sock`,
      ),
  };
}
