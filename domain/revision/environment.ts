import { BadInput } from '../failures';
import type { MetsSurvey } from '../mets/revise/survey';
import { type Environment, identityOf } from '../premis/environment';
import type { Amendment } from './amendment';

/** A new environment, or a new test of the same one. Nothing, if the package says the same already. */
export function amendmentByEnvironment(
  { metadata, superseded, outline }: Pick<MetsSurvey, 'metadata' | 'superseded' | 'outline'>,
  environment: Environment,
  { name, path, bytes }: { name: string; path: string; bytes: Uint8Array },
): Amendment | undefined {
  if (!outline.some(({ use }) => use === 'work'))
    throw new BadInput('not-interactive', `${name} describes an environment, which only an interactive work has.`);
  if (identityOf(environment) === identityOf(metadata.environment)) return undefined;
  const earlier = metadata.environment ? ' The earlier one stays in the METS, marked as superseded.' : '';
  return {
    summary: `New environment record: ${name}`,
    records: { metadata: { ...metadata, environment }, superseded },
    received: [{ path, bytes }],
    happenings: [
      {
        type: metadata.environment ? 'METADATA_MODIFICATION' : 'METADATA_CREATION',
        about: 'environment',
        outcome: 'success',
        detail: `New environment record, ${environment.tested ? `tested on ${environment.tested}` : 'untested'}`,
        note: `Received as ${name}, and kept as ${path}.${earlier}`,
      },
    ],
  };
}
