import { join } from 'node:path';
import { Failure } from '../../domain/failures';
import { applyMigrations } from '../catalogue/migrate';
import type { Settings } from '../home/settings';
import { findPython } from '../toolbox/python';
import { toolboxStatus } from '../toolbox/toolbox';
import type { ToolDescription } from '../tools/describe-tools';
import { versionOf } from '../tools/process/version-of';
import { fileLackingIn } from '../tools/schemas/check-schemas';
import { borrowedAccount } from './postgres/account';
import { choosePrograms } from './postgres/choose-programs';
import { reachTemporal } from './reach-temporal';

/** What nothing can be ingested without. No server is started. */
export function describeServices(settings: Settings): Promise<ToolDescription[]> {
  return Promise.all([
    tried('Python', 'running the toolbox', async () => (await findPython(settings.tools.python)).version),
    postgres(settings),
    temporal(settings),
  ]);
}

export function describeSchemas({ schemas }: Settings): ToolDescription {
  const subject = { name: 'XML schemas', purpose: 'validating each METS against its XSDs' };
  let cause = 'None are set, so that check is recorded as not performed';
  if (schemas !== undefined) {
    const lacking = fileLackingIn(schemas);
    if (lacking === undefined) return { ...subject, status: 'in use' };
    cause = `${schemas} has no ${lacking}`;
  }
  return {
    ...subject,
    status: 'missing',
    advice: `${cause}. Name their folder as "schemas" in legajo.yaml, or in LEGAJO_SCHEMAS.`,
  };
}

function postgres({ database, tools }: Settings): Promise<ToolDescription> {
  if (database)
    return tried('PostgreSQL', 'the catalogue, on your server', () =>
      applyMigrations(database.url).then(() => undefined),
    );
  return tried('PostgreSQL', 'the catalogue, under the home', () =>
    // Legajo's own programs are copied to where a borrowed account can reach them only when they are needed.
    Promise.resolve(choosePrograms(tools.postgres, tools.postgres ? borrowedAccount() : undefined).version),
  );
}

async function temporal({ temporal: server, tools }: Settings): Promise<ToolDescription> {
  if (server)
    return tried('Temporal', `workflows, at ${server.address}`, () => reachTemporal(server).then(() => undefined));
  const subject = { name: 'Temporal', purpose: 'workflows, under the home' };
  const { installed, folder } = toolboxStatus('core');
  if (!installed && tools.temporal === undefined) {
    return { ...subject, status: 'on first need', advice: 'Run "legajo doctor --install" to get it now.' };
  }
  const program = tools.temporal ?? join(folder, 'bin', 'temporal');
  const version = await versionOf({ program, args: ['--version'] }, /Server ([\d.]+)/);
  if (version !== undefined) return { ...subject, status: 'in use', version };
  return {
    ...subject,
    status: 'missing',
    advice: `${program} does not run as Temporal. Check tools.temporal in legajo.yaml.`,
  };
}

async function tried(
  name: string,
  purpose: string,
  version: () => Promise<string | undefined>,
): Promise<ToolDescription> {
  try {
    return { name, purpose, status: 'in use', version: await version() };
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    return { name, purpose, status: 'missing', advice: thrown.message };
  }
}
