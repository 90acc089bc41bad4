import type { SignificantProperty, TechnicalProperties } from '../formats/properties';
import { technicalMetadataXml } from '../formats/technical-metadata';
import type { Derivation, PreservedObject } from '../mets/package-description';
import { type Content, element, optional, type Xml } from '../xml/write';
import type { Requirement } from './environment';
import { formatsXml } from './format-xml';
import { identifierXml } from './identifier';

const objectIdentifier = identifierXml('objectIdentifier');
const relatedObject = identifierXml('relatedObjectIdentifier');
const relatedEvent = identifierXml('relatedEventIdentifier');

/** The significant property that keeps the title by which the archive knows a package, whatever its records' schema. */
export const TITLE_PROPERTY = 'title';

/** The `premis` and `xsi` prefixes must be declared around it. */
export function fileObjectXml(file: Omit<PreservedObject, 'events'>): Xml {
  const { identification, characterisation } = file.examination;
  return element(
    'premis:object',
    { 'xsi:type': 'premis:file' },
    objectIdentifier(file.id),
    optional('premis:preservationLevel', optional('premis:preservationLevelValue', file.preservationLevel)),
    file.significantProperties.map(propertyXml),
    optional(
      'premis:objectCharacteristics',
      optional('premis:compositionLevel', 0),
      fixityXml('MD5', file.md5),
      fixityXml('SHA-256', file.sha256),
      optional('premis:size', file.size),
      formatsXml(identification),
      characterisation.outcome === 'extracted' && propertiesXml(characterisation.properties, file),
    ),
    optional('premis:originalName', file.originalName),
    storageXml('path relative to the METS file', file.path),
    file.derivations.map(derivationXml),
    file.requires?.map(requirementXml),
  );
}

/** The package as a whole. */
export function representationXml(held: { id: string; name: string; originalName: string; title: string }): Xml {
  return element(
    'premis:object',
    { 'xsi:type': 'premis:representation' },
    objectIdentifier(held.id),
    propertyXml({ type: TITLE_PROPERTY, value: held.title }),
    optional('premis:originalName', held.originalName),
    storageXml('package folder', held.name),
  );
}

function propertyXml({ type, value }: SignificantProperty): Content {
  return optional(
    'premis:significantProperties',
    optional('premis:significantPropertiesType', type),
    optional('premis:significantPropertiesValue', value),
  );
}

function fixityXml(algorithm: string, digest: string): Content {
  return optional(
    'premis:fixity',
    optional('premis:messageDigestAlgorithm', algorithm),
    optional('premis:messageDigest', digest),
  );
}

function propertiesXml(properties: TechnicalProperties, file: { id: string; size: number }): Content {
  const { creatingApplication: application, inhibitors = [] } = properties;
  return [
    optional(
      'premis:creatingApplication',
      optional('premis:creatingApplicationName', application?.name),
      optional('premis:creatingApplicationVersion', application?.version),
      optional('premis:dateCreatedByApplication', application?.date),
    ),
    inhibitors.map(({ type, target }) =>
      optional(
        'premis:inhibitors',
        element('premis:inhibitorType', {}, type),
        optional('premis:inhibitorTarget', target),
      ),
    ),
    optional('premis:objectCharacteristicsExtension', technicalMetadataXml(properties, file)),
  ];
}

function storageXml(type: string, location: string): Content {
  return optional(
    'premis:storage',
    optional(
      'premis:contentLocation',
      optional('premis:contentLocationType', type),
      optional('premis:contentLocationValue', location),
    ),
  );
}

export function derivationXml({ relation, objectId, eventId }: Derivation): Content {
  return optional(
    'premis:relationship',
    optional('premis:relationshipType', 'derivation'),
    optional('premis:relationshipSubType', relation),
    relatedObject(objectId),
    eventId !== undefined && relatedEvent(eventId),
  );
}

export function requirementXml({ objectId, purpose, characteristic }: Requirement): Content {
  return optional(
    'premis:relationship',
    optional('premis:relationshipType', 'dependency'),
    optional('premis:relationshipSubType', 'requires'),
    relatedObject(objectId),
    optional('premis:relatedEnvironmentPurpose', purpose),
    optional('premis:relatedEnvironmentCharacteristic', characteristic),
  );
}
