import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import type { EngineContext } from '../apps/services/context';
import { Engine } from '../apps/services/engine';
import { openArchive } from '../infra/archive/found';
import { connectCatalogue } from '../infra/catalogue/database';
import { resolveHome } from '../infra/home/home';
import { loadSettings } from '../infra/home/settings';
import { freshBucket, startS3Server } from '../test/support/s3-server';
import { Disc } from './disc';
import { Relay } from './relay';
import { Servers } from './servers';
import { PROGRAM, Worker } from './worker';

export const STORES = ['disc', 'cloud'] as const;

/** An archive with a folder store and an S3 store, and everything that it runs on. All of it is the soak's own. */
export class Site {
  servers!: Servers;
  discs!: { store: Disc; staging: Disc };
  relay!: Relay;
  bucket!: Awaited<ReturnType<typeof freshBucket>>;
  worker!: Worker;
  context!: EngineContext;
  private env: NodeJS.ProcessEnv = {};
  private readonly closers: ((how: { keep: boolean }) => unknown)[] = [];

  constructor(readonly folder: string) {}

  async open(storeMegabytes: number): Promise<void> {
    this.discs = { store: this.disc('store', storeMegabytes), staging: this.disc('staging', 32) };
    this.servers = await Servers.start(join(this.folder, 'servers'));
    this.closers.push(() => this.servers.services.close());
    const s3 = await startS3Server();
    this.closers.push(() => s3.stop());
    this.bucket = await freshBucket(s3);
    this.relay = new Relay(new URL(s3.endpoint));
    this.closers.push(() => this.relay.close());

    await this.foundArchive();
    this.worker = new Worker(this.env, join(this.folder, 'worker-output.log'));
    this.closers.push(() => this.worker.kill());
    await this.worker.ensureRunning();
    await this.succeed('store', 'add', 'disc', this.discs.store.folder);
    await this.succeed('store', 'add', 'cloud', `s3://${this.bucket.bucket}?endpoint=${await this.relay.listen()}`);
    for (const name of ['primary', 'replica']) await this.succeed('store', 'retire', name, '--to', 'disc');
  }

  /** A command's JSON answer, with its exit code as `code`. */
  legajo(...args: string[]) {
    return new Promise<{ code: unknown; stdout: string }>((done) =>
      execFile(process.execPath, [PROGRAM, ...args, '--json'], { env: this.env }, (failure, stdout) =>
        done({ code: failure?.code ?? 0, stdout }),
      ),
    ).then(({ code, stdout }) => ({ code, ...JSON.parse(stdout) }));
  }

  sql<Row = Record<string, string>>(text: string, ...values: unknown[]): Promise<Row[]> {
    return this.context.archive.catalogue.db.$queryRawUnsafe<Row[]>(text, ...values);
  }

  async close(how: { keep: boolean }): Promise<void> {
    for (const close of this.closers.splice(0).reverse()) await Promise.resolve(how).then(close).catch(console.error);
  }

  private async succeed(...args: string[]): Promise<void> {
    const answer = await this.legajo(...args);
    if (answer.code !== 0) throw new Error(`legajo ${args.join(' ')} failed: ${JSON.stringify(answer)}`);
  }

  private disc(name: string, megabytes: number): Disc {
    const disc = new Disc(join(this.folder, name), megabytes);
    this.closers.push((how) => disc.unmount(how));
    return disc;
  }

  private async foundArchive(): Promise<void> {
    const home = resolveHome(join(this.folder, 'home'), {});
    const { databaseUrl, temporal } = this.servers.services;
    // The services that the soak calls in its own process find the keys there too.
    Object.assign(process.env, this.bucket.env);
    this.env = {
      ...process.env,
      LEGAJO_HOME: home.root,
      LEGAJO_CLAMD_SOCKET: 'none',
      DATABASE_URL: databaseUrl,
      TEMPORAL_ADDRESS: temporal.address,
    };
    // Without Java, since starting JHOVE would take up most of each worker's short life.
    const tools = { java: join(home.root, 'no-java') };
    mkdirSync(home.root);
    writeFileSync(join(home.root, 'legajo.yaml'), stringify({ staging: this.discs.staging.folder, tools }));

    const catalogue = connectCatalogue(databaseUrl);
    const archive = await openArchive({ home, settings: loadSettings(home, this.env), catalogue }, 'operator');
    const engine = await Engine.connect(archive, temporal);
    this.closers.push(() => engine.close().then(() => catalogue.close()));
    this.context = { archive, engine, person: 'operator' };
  }
}
