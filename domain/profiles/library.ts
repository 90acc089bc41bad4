import type { Profile } from './profile';

export const library: Profile = {
  name: 'library',
  norm: 'SIPREDI_SGCB_2017',
  normLabel: 'normativa_PIA',
  packageMapLabel: 'PIA_STRUCTMAP',
  hasMapOfWork: true,
  sortsDerivativesByFormat: true,
  preferredSchemas: ['marc', 'mods', 'dc'],
  copyPolicy: { copies: 4, sites: 2 },
};
