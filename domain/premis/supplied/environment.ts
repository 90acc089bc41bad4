import { v5 as uuidFrom } from 'uuid';
import { serialise } from '../../xml/serialise';
import { childrenOf, type XmlElement } from '../../xml/tree';
import { type Content, markupOf, optional, type Xml } from '../../xml/write';
import { identifierXml } from '../identifier';

/** Writes a unit of PREMIS 2 under a name of PREMIS 3. */
type Rename = (node: XmlElement, name: string) => Xml;

const ENVIRONMENT_NAMESPACE = '5c0d7a1e-3b52-4e8f-9d47-81a6f2c40b93';
const KNOWN = /^(environment(Characteristic|Purpose|Note|Extension)|software|hardware|dependency)$/;

const objectIdentifier = identifierXml('objectIdentifier');
const relatedObject = identifierXml('relatedObjectIdentifier');

/**
 * PREMIS 2 describes an environment inside the object that needs it. In PREMIS 3 each program, device and dependency is
 * an object, here given by its content. Its identifier follows from that, so what many files need is stated once.
 */
export function environmentOf(environment: XmlElement, rename: Rename): { relationship: Content; objects: Content[] } {
  const each = (parent: XmlElement, from: string, to: string): Xml[] =>
    childrenOf(parent, from).map((node) => rename(node, to));
  const properties = (parent: XmlElement, name: string): Content =>
    each(parent, name, 'significantPropertiesValue').map((value) =>
      optional('premis:significantProperties', optional('premis:significantPropertiesType', name), value),
    );
  const product = (node: XmlElement, stem: 'sw' | 'hw'): Content => [
    properties(node, 'swDependency'),
    functionXml(optional('premis:environmentFunctionType', node.name), 1),
    each(node, `${stem}Type`, 'environmentFunctionType').map((type) => functionXml(type, 2)),
    optional(
      'premis:environmentDesignation',
      each(node, `${stem}Name`, 'environmentName'),
      each(node, `${stem}Version`, 'environmentVersion'),
      each(node, `${stem}OtherInformation`, 'environmentDesignationNote'),
    ),
  ];
  const dependency = (node: XmlElement): Content => [
    childrenOf(node, 'dependencyIdentifier').map((identifier) =>
      optional(
        'premis:objectIdentifier',
        each(identifier, 'dependencyIdentifierType', 'objectIdentifierType'),
        each(identifier, 'dependencyIdentifierValue', 'objectIdentifierValue'),
      ),
    ),
    each(node, 'dependencyName', 'environmentName').map((name) => optional('premis:environmentDesignation', name)),
  ];

  const parts = [
    ...childrenOf(environment, 'dependency').map(dependency),
    ...childrenOf(environment, 'software').map((node) => product(node, 'sw')),
    ...childrenOf(environment, 'hardware').map((node) => product(node, 'hw')),
  ];
  const rest = [
    properties(environment, 'environmentNote'),
    each(environment, 'environmentExtension', 'environmentExtension'),
    childrenOf(environment)
      .filter(({ name }) => !KNOWN.test(name))
      .map((node) => optional('premis:environmentExtension', serialise(node))),
  ];
  if (parts.length === 0 || markupOf(rest) !== '') parts.push(rest);

  const objects = parts.map((content) => ({ id: uuidFrom(markupOf(content), ENVIRONMENT_NAMESPACE), content }));
  return {
    objects: objects.map(({ id, content }) => [objectIdentifier(id), content]),
    relationship: optional(
      'premis:relationship',
      optional('premis:relationshipType', 'dependency'),
      optional('premis:relationshipSubType', 'requires'),
      objects.map(({ id }) => relatedObject(id)),
      each(environment, 'environmentPurpose', 'relatedEnvironmentPurpose'),
      each(environment, 'environmentCharacteristic', 'relatedEnvironmentCharacteristic'),
    ),
  };
}

function functionXml(type: Content, level: number): Content {
  return optional('premis:environmentFunction', type, optional('premis:environmentFunctionLevel', level));
}
