import { attributeOf, childOf, childrenOf, textOf, type XmlElement } from '../xml/tree';
import { DETAIL_LABELS } from './event-xml';
import { TITLE_PROPERTY } from './object-xml';

// What the PREMIS in a package states, taken as it stands. Whether that is complete and true is for validation to say.

export interface StatedObject {
  readonly id: string;
  /** `file`, `representation` or `intellectualEntity`. */
  readonly category?: string;
  readonly title?: string;
  readonly preservationLevel?: string;
  readonly compositionLevel?: string;
  readonly md5?: string;
  readonly sha256?: string;
  readonly size?: string;
  /** The first, where several match. */
  readonly format: { readonly name?: string; readonly version?: string; readonly puid?: string };
  /** The namespace of its technical metadata. */
  readonly extension?: string;
  readonly originalName?: string;
  readonly location?: string;
  readonly derivations: readonly { readonly relation: string; readonly objectId: string; readonly eventId?: string }[];
  readonly requires: readonly {
    readonly objectId: string;
    readonly purpose?: string;
    readonly characteristic?: string;
  }[];
}

export interface StatedEvent {
  readonly id: string;
  readonly type: string;
  readonly dateTime: string;
  readonly outcome: string;
  readonly detail: string;
  readonly note?: string;
  readonly store?: string;
  readonly runId?: string;
  readonly agentIds: readonly string[];
  /** What it happened to, and then what it made. */
  readonly objects: readonly { readonly id: string; readonly role?: string }[];
}

export interface StatedAgent {
  readonly id: string;
  readonly type: string;
  readonly name: string;
  readonly version?: string;
}

export function objectIn(object: XmlElement): StatedObject {
  const characteristics = childOf(object, 'objectCharacteristics');
  const format = childOf(characteristics, 'format');
  const digest = (algorithm: string): string | undefined =>
    textAt(having(characteristics, 'fixity', 'messageDigestAlgorithm', algorithm)[0], 'messageDigest');
  const [title] = having(object, 'significantProperties', 'significantPropertiesType', TITLE_PROPERTY);
  return {
    id: identifierIn(object, 'objectIdentifier') ?? '',
    category: attributeOf(object, 'type')?.replace(/^.*:/, ''),
    title: textAt(title, 'significantPropertiesValue'),
    preservationLevel: textAt(object, 'preservationLevel', 'preservationLevelValue'),
    compositionLevel: textAt(characteristics, 'compositionLevel'),
    md5: digest('MD5'),
    sha256: digest('SHA-256'),
    size: textAt(characteristics, 'size'),
    format: {
      name: textAt(format, 'formatDesignation', 'formatName'),
      version: textAt(format, 'formatDesignation', 'formatVersion'),
      puid: textAt(format, 'formatRegistry', 'formatRegistryKey'),
    },
    extension: childrenOf(childOf(characteristics, 'objectCharacteristicsExtension'))[0]?.namespace,
    originalName: textAt(object, 'originalName'),
    location: textAt(object, 'storage', 'contentLocation', 'contentLocationValue'),
    derivations: having(object, 'relationship', 'relationshipType', 'derivation').map((relationship) => ({
      relation: textAt(relationship, 'relationshipSubType') ?? '',
      objectId: identifierIn(relationship, 'relatedObjectIdentifier') ?? '',
      eventId: identifierIn(relationship, 'relatedEventIdentifier'),
    })),
    requires: having(object, 'relationship', 'relationshipType', 'dependency').map((relationship) => ({
      objectId: identifierIn(relationship, 'relatedObjectIdentifier') ?? '',
      purpose: textAt(relationship, 'relatedEnvironmentPurpose'),
      characteristic: textAt(relationship, 'relatedEnvironmentCharacteristic'),
    })),
  };
}

export function eventIn(event: XmlElement): StatedEvent {
  const [detail = '', ...further] = childrenOf(event, 'eventDetailInformation').map((each) =>
    textAt(each, 'eventDetail'),
  );
  const labelled = (label: string): string | undefined =>
    further.find((text) => text?.startsWith(label))?.slice(label.length);
  const outcome = childOf(event, 'eventOutcomeInformation');
  return {
    id: identifierIn(event, 'eventIdentifier') ?? '',
    type: textAt(event, 'eventType') ?? '',
    dateTime: textAt(event, 'eventDateTime') ?? '',
    outcome: textAt(outcome, 'eventOutcome') ?? '',
    detail,
    note: textAt(outcome, 'eventOutcomeDetail', 'eventOutcomeDetailNote'),
    store: labelled(DETAIL_LABELS.store),
    runId: labelled(DETAIL_LABELS.runId),
    agentIds: childrenOf(event, 'linkingAgentIdentifier').map(
      (link) => textAt(link, 'linkingAgentIdentifierValue') ?? '',
    ),
    objects: childrenOf(event, 'linkingObjectIdentifier').map((link) => ({
      id: textAt(link, 'linkingObjectIdentifierValue') ?? '',
      role: textAt(link, 'linkingObjectRole'),
    })),
  };
}

export function agentIn(agent: XmlElement): StatedAgent {
  return {
    id: identifierIn(agent, 'agentIdentifier') ?? '',
    type: textAt(agent, 'agentType') ?? '',
    name: textAt(agent, 'agentName') ?? '',
    version: textAt(agent, 'agentVersion'),
  };
}

function identifierIn(parent: XmlElement, name: string): string | undefined {
  return textAt(parent, name, `${name}Value`);
}

/** The children with this name whose own child `key` holds `value`. */
function having(parent: XmlElement | undefined, name: string, key: string, value: string): XmlElement[] {
  return childrenOf(parent, name).filter((child) => textAt(child, key) === value);
}

export function textAt(top: XmlElement | undefined, ...path: string[]): string | undefined {
  const found = path.reduce(childOf, top);
  return found && textOf(found);
}
