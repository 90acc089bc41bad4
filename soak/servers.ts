import { join } from 'node:path';
import { resolveHome } from '../infra/home/home';
import { defaultSettings } from '../infra/home/settings';
import { openServices, type Services } from '../infra/services/open-services';
import { pidOf } from '../infra/services/process-mark';
import { runningServer, type ServerRecord } from '../infra/services/server-record';
import { kill, treeOf } from '../test/support/processes';
import { until } from '../test/support/until';

export type ServerName = 'postgres' | 'temporal';

/** PostgreSQL and Temporal, as children of the soak. To the worker they are external, and outlive it. */
export class Servers {
  private constructor(
    private readonly folder: string,
    readonly services: Services,
  ) {}

  static async start(folder: string): Promise<Servers> {
    return new Servers(folder, await openServices(resolveHome(folder, {}), defaultSettings({}), { temporal: true }));
  }

  /** Kills it at once, and resolves when `openServices` has started another. */
  async kill(name: ServerName): Promise<void> {
    const before = this.recordOf(name);
    if (!before) throw new Error(`${name} is not running.`);
    kill(treeOf(pidOf(before.mark)));
    const isBack = (record?: ServerRecord) => record?.ready && record.mark !== before.mark;
    await until(() => isBack(this.recordOf(name)), { seconds: 300, everyMs: 100 });
    if (this.recordOf(name)?.port !== before.port) throw new Error(`Another program took the port of ${name}.`);
  }

  private recordOf(name: ServerName): ServerRecord | undefined {
    return runningServer(join(this.folder, 'services', name));
  }
}
