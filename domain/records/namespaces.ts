import { CUSTODY_NAMESPACE, NAMESPACES } from '../mets/vocabulary';

/** By their customary prefixes, which a record cut out of a larger document often uses without declaring them. */
export const RECORD_NAMESPACES = {
  marc: 'http://www.loc.gov/MARC21/slim',
  mods: 'http://www.loc.gov/mods/v3',
  dc: 'http://purl.org/dc/elements/1.1/',
  dcterms: 'http://purl.org/dc/terms/',
  rts: 'http://cosimo.stanford.edu/sdr/metsrights/',
  datos_custodia: CUSTODY_NAMESPACE,
  xlink: NAMESPACES.xlink,
  xsi: NAMESPACES.xsi,
} as const;

export function isDublinCore(namespace: string): boolean {
  return /^https?:\/\/purl\.org\/dc\/(elements\/1\.[01]|terms)\/?$/.test(namespace);
}
