import { byteSize, counted } from '../../wording';
import type { Cause } from '../cause';
import { copiesAtSites } from '../coverage';

export const tooFewCopies: Cause = {
  name: 'too-few-copies',
  isCostly: true,
  find: async (facts) =>
    (await facts.coverage())
      .filter(({ short }) => short > 0)
      .map(({ profile, wanted, least, packages, short, missingBytes }) => ({
        subject: profile,
        severity: 'warning',
        summary: `The ${profile} profile asks for ${copiesAtSites(wanted)}, and packages have as few as ${copiesAtSites(least)}.`,
        affects: `${short.toLocaleString('en')} of ${counted(packages, 'package')}`,
        advice:
          'Add stores with "legajo store add NAME URL --site SITE", and fill them with "legajo store sync". ' +
          `The missing copies take ${byteSize(missingBytes)}.`,
      })),
};
