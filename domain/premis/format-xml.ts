import type { Format, Identification } from '../formats/examination';
import { element, optional, type Xml } from '../xml/write';

export const UNKNOWN_FORMAT = 'unknown';

/** One `format` for each match. PREMIS asks for one even when nothing is known, so a note says why. */
export function formatsXml(identification: Identification): Xml[] {
  switch (identification.outcome) {
    case 'not performed':
      return [unknownFormat(`Identification was not performed: ${identification.reason}`)];
    case 'unknown':
      return [unknownFormat(`${identification.tool.name} found no match in PRONOM.`)];
    case 'identified': {
      const { matches, byExtensionOnly, extensionMismatch } = identification;
      const notes = [
        matches.length > 1 && `One of ${matches.length} formats that match equally well.`,
        byExtensionOnly && 'Matched by the extension alone, not by the content.',
        extensionMismatch && 'The extension is not one that this format uses.',
      ].filter((note) => note !== false);
      return matches.map((format) => knownFormat(format, notes));
    }
  }
}

function knownFormat({ name, version, puid }: Format, notes: readonly string[]): Xml {
  return element(
    'premis:format',
    {},
    designation(name, version),
    optional(
      'premis:formatRegistry',
      optional('premis:formatRegistryName', 'PRONOM'),
      element('premis:formatRegistryKey', {}, puid),
    ),
    notes.map((note) => optional('premis:formatNote', note)),
  );
}

function unknownFormat(reason: string): Xml {
  return element('premis:format', {}, designation(UNKNOWN_FORMAT), optional('premis:formatNote', reason));
}

function designation(name: string, version?: string): Xml {
  const formatName = element('premis:formatName', {}, name);
  return element('premis:formatDesignation', {}, formatName, optional('premis:formatVersion', version));
}
