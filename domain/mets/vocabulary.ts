// The names that the METS profile fixes.

/** What the root declares, by prefix. Every other schema is declared on its own top element. */
export const NAMESPACES = {
  mets: 'http://www.loc.gov/METS/',
  premis: 'http://www.loc.gov/premis/v3',
  xlink: 'http://www.w3.org/1999/xlink',
  xsi: 'http://www.w3.org/2001/XMLSchema-instance',
} as const;

export const METS_SCHEMA = 'http://www.loc.gov/standards/mets/version111/mets.xsd';
export const PREMIS_SCHEMA = 'http://www.loc.gov/standards/premis/v3/premis-v3-0.xsd';
export const CUSTODY_NAMESPACE = 'http://galan.uc3m.es/~jroble/datos_custodia/';

/** The `STATUS` of a section whose record came from the depositor. Its schema errors only warn. */
export const SUPPLIED = 'supplied';
/** In the `STATUS` of a record that a later version has replaced, after `supplied` if it is that too. */
export const SUPERSEDED = 'superseded';

export const FILE_LOCATION = { LOCTYPE: 'OTHER', OTHERLOCTYPE: 'SYSTEM', 'xlink:type': 'simple' } as const;

/** The `TYPE` of each structural map. The norm tells them apart by letter case. */
export const MAP_TYPES = { work: 'physical', package: 'PHYSICAL' } as const;

export const TOP_DIRECTORY_LABEL = 'Data Directory: ';

/** Of what Legajo itself puts inside an extension of PREMIS. */
export const EXTENSION_NAMESPACE = 'urn:legajo:premis-extension';
