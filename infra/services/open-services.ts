import { mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Failure, messageOf, Outage, UsageError } from '../../domain/failures';
import { applyMigrations } from '../catalogue/migrate';
import type { Home } from '../home/home';
import type { Settings } from '../home/settings';
import { embeddedTemporal } from './embedded-temporal';
import { embeddedPostgres } from './postgres/embedded';
import { reachTemporal } from './reach-temporal';

export interface Services {
  /** It holds a password: never show or log it. */
  readonly databaseUrl: string;
  /** There when it was asked for. */
  readonly temporal?: { readonly address: string; readonly namespace: string };
  /** Stops the embedded servers that no other command is using. */
  close(): Promise<void>;
}

export interface ServiceNeeds {
  readonly temporal: boolean;
  readonly onProgress?: (message: string) => void;
}

/** The servers that the settings name, or else the home's own. The database has had its migrations. */
export async function openServices(home: Home, settings: Settings, needs: ServiceNeeds): Promise<Services> {
  const inUse: { release(): Promise<void> }[] = [];
  async function close(): Promise<void> {
    await Promise.all(inUse.splice(0).map((server) => server.release()));
  }

  async function openDatabase(): Promise<string> {
    let url = settings.database?.url;
    if (url === undefined) {
      const log = join(home.logs, 'postgres.log');
      const server = await embeddedPostgres(serviceFolder(home, 'postgres'), log, settings.tools, needs.onProgress);
      inUse.push(server);
      url = server.url;
    }
    await applyMigrations(url);
    return url;
  }

  async function openTemporal(): Promise<Services['temporal']> {
    if (settings.temporal) {
      await reachTemporal(settings.temporal);
      return settings.temporal;
    }
    const log = join(home.logs, 'temporal.log');
    const server = await embeddedTemporal(serviceFolder(home, 'temporal'), log, settings.tools);
    inUse.push(server);
    return { address: server.address, namespace: server.namespace };
  }

  const opening = [openDatabase(), needs.temporal ? openTemporal() : Promise.resolve(undefined)] as const;
  try {
    const [databaseUrl, temporal] = await Promise.all(opening);
    return { databaseUrl, temporal, close };
  } catch (error) {
    await Promise.allSettled(opening);
    await close();
    if (error instanceof Failure) throw error;
    const message = `The services of ${home.root} cannot be started (${messageOf(error)}).`;
    throw new Outage('service-not-started', message, { cause: error });
  }
}

/** Private to one user. Even root keeps out of another's, where it would leave files that the owner cannot change. */
function serviceFolder(home: Home, name: string): string {
  const services = join(home.root, 'services');
  mkdirSync(services, { recursive: true, mode: 0o700 });
  const { uid } = statSync(services);
  if (uid !== process.geteuid?.()) {
    throw new UsageError(
      'home-of-another-user',
      `${services} belongs to the user with number ${uid}. Run Legajo as that user, or take the home over with chown -R.`,
    );
  }
  return join(services, name);
}
