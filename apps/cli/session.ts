import { messageOf, Failure, Outage } from '../../domain/failures';
import type { Premises } from '../../infra/archive/archive';
import { openArchive } from '../../infra/archive/found';
import { connectCatalogue, isDatabaseOutage } from '../../infra/catalogue/database';
import { createHome } from '../../infra/home/home';
import { loadSettings } from '../../infra/home/settings';
import { openServices, type Services } from '../../infra/services/open-services';
import type { Context, EngineContext } from '../services/context';
import { Attendant } from './attendant';
import type { Call } from './call';
import { settleBooks } from './settle-books';

/** For a command that needs no workflow. It starts PostgreSQL alone. */
export function withArchive(call: Call, use: (context: Context) => Promise<void>): Promise<void> {
  return withPremises(call, { temporal: false }, async (premises) => {
    const archive = await openArchive(premises, call.person);
    await use({ archive, person: call.person });
    await settleBooks(archive, call);
  });
}

/** For a command that starts or steers runs. */
export function withEngine(
  call: Call,
  use: (context: EngineContext, attendant: Attendant) => Promise<void>,
): Promise<void> {
  const loading = import('../services/engine.js');
  return withPremises(call, { temporal: true }, async (premises, { temporal }) => {
    if (!temporal) throw new Error('Temporal was asked for, and not opened.');
    const archive = await openArchive(premises, call.person);
    const engine = await (await loading).Engine.connect(archive, temporal);
    const context = { archive, person: call.person, engine };
    const attendant = new Attendant(context, call);
    try {
      await use(context, attendant);
      await attendant.finishInterruptedRuns();
      await settleBooks(archive, call);
    } finally {
      await attendant.leave();
      await engine.close();
    }
  });
}

/** The home and its services, with a catalogue that may still be empty. The first use creates the home. */
export async function withPremises(
  call: Call,
  needs: { temporal: boolean },
  use: (premises: Premises, services: Services) => Promise<void>,
): Promise<void> {
  const { home } = call;
  if (createHome(home)) call.tell(`Created the home ${home.root}.`);
  const settings = loadSettings(home, process.env);
  const services = await openServices(home, settings, { ...needs, onProgress: (line) => call.tell(line) });
  const catalogue = connectCatalogue(services.databaseUrl);
  try {
    call.signal.throwIfAborted();
    await use({ home, settings, catalogue }, services);
  } catch (thrown) {
    if (thrown instanceof Failure || !isDatabaseOutage(thrown)) throw thrown;
    throw new Outage(
      'database-unreachable',
      `The database went out (${messageOf(thrown).trim()}). Run the command again when it is back.`,
    );
  } finally {
    await catalogue.close().finally(() => services.close());
  }
}
