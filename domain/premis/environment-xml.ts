import { EXTENSION_NAMESPACE } from '../mets/vocabulary';
import { element, optional, type Xml } from '../xml/write';
import type { XmlElement } from '../xml/tree';
import {
  CHARACTERISTICS,
  type Environment,
  type EnvironmentObject,
  LAYERS,
  levelOf,
  type Software,
} from './environment';
import { identifierXml } from './identifier';
import { requirementXml } from './object-xml';
import { textAt } from './read-xml';

const objectIdentifier = identifierXml('objectIdentifier');
const VERSION = 'Version ';

export function environmentXml(object: EnvironmentObject): Xml {
  const { id, layer, name, version, origin, note, download, tested, requires } = object;
  return element(
    'premis:object',
    { 'xsi:type': 'premis:intellectualEntity' },
    objectIdentifier(id),
    optional(
      'premis:environmentFunction',
      optional('premis:environmentFunctionType', layer === 'operating system' ? layer : 'software application'),
      optional('premis:environmentFunctionLevel', levelOf(object)),
    ),
    optional(
      'premis:environmentDesignation',
      optional('premis:environmentName', name),
      optional('premis:environmentVersion', version !== undefined && VERSION + version),
      optional('premis:environmentOrigin', origin),
      optional('premis:environmentDesignationNote', note),
    ),
    optional(
      'premis:environmentExtension',
      element(
        'legajo:environment',
        { 'xmlns:legajo': EXTENSION_NAMESPACE },
        optional('legajo:layer', layer),
        optional('legajo:lastTested', tested),
        optional('legajo:download', download),
      ),
    ),
    requires.map(requirementXml),
  );
}

/** The environment that these objects were written from. How each is needed is said by whatever requires it. */
export function environmentIn(
  objects: readonly XmlElement[],
  characteristics: ReadonlyMap<string, string | undefined>,
): Environment | undefined {
  const extended = (object: XmlElement | undefined, name: string): string | undefined =>
    textAt(object, 'environmentExtension', 'environment', name);
  const software = objects.map((object): Software => {
    const designated = (name: string): string | undefined => textAt(object, 'environmentDesignation', name);
    const characteristic = characteristics.get(textAt(object, 'objectIdentifier', 'objectIdentifierValue') ?? '');
    return {
      layer: LAYERS.find((layer) => layer === extended(object, 'layer')) ?? 'application',
      name: designated('environmentName') ?? '',
      version: designated('environmentVersion')?.slice(VERSION.length),
      origin: designated('environmentOrigin'),
      note: designated('environmentDesignationNote'),
      download: extended(object, 'download'),
      characteristic: CHARACTERISTICS.find((each) => each === characteristic) ?? 'unspecified',
    };
  });
  return software.length > 0 ? { tested: extended(objects[0], 'lastTested'), software } : undefined;
}
