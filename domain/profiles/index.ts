import { UsageError } from '../failures';
import { library } from './library';
import { mediaArt } from './media-art';
import type { Profile } from './profile';

export const PROFILES: readonly Profile[] = [library, mediaArt];

export function profileNamed(name: string): Profile {
  const profile = PROFILES.find((candidate) => candidate.name === name);
  if (profile) return profile;
  const known = PROFILES.map((candidate) => candidate.name).join(' or ');
  throw new UsageError('unknown-profile', `There is no profile named "${name}". Use ${known}.`);
}
