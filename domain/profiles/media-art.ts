import type { Profile } from './profile';

export const mediaArt: Profile = {
  name: 'media-art',
  norm: 'AEMA_4.0',
  normLabel: 'normativa_AIP',
  packageMapLabel: 'PRIMARY_STRUCTMAP',
  hasMapOfWork: false,
  sortsDerivativesByFormat: false,
  hasControlBags: true,
  preferredSchemas: ['dc', 'marc', 'mods'],
  copyPolicy: { copies: 2, sites: 2 },
};
