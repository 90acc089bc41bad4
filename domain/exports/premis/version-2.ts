import { type Environments, environmentsIn, folded, isEnvironment } from './environments';
import { categoryOf, partsAt, unit, type Unit, valued, valuesAt, withParts } from './unit';

const BEFORE_PROPERTIES = ['objectIdentifier', 'preservationLevel', 'significantProperties'];
const BEFORE_ENVIRONMENT = [...BEFORE_PROPERTIES, 'objectCharacteristics', 'originalName', 'storage'];

/** An entity of PREMIS 3 as PREMIS 2.2 says it. An environment is none there: it goes inside the objects that need it. */
export function inVersion2(entity: Unit, environments: Environments): Unit | undefined {
  if (isEnvironment(entity)) return undefined;
  return converted(entity.name === 'object' ? withEnvironments(entity, environments) : entity);
}

function withEnvironments(object: Unit, known: Environments): Unit {
  const needs = partsAt(object, 'relationship').filter((each) => environmentsIn(each, known).length > 0);
  const parts = object.parts.flatMap((part) => {
    if (!needs.includes(part)) return part;
    const others = part.parts.filter((link) => environmentsIn(unit('relationship', link), known).length === 0);
    return others.some(({ name }) => name === 'relatedObjectIdentifier') ? { ...part, parts: others } : [];
  });
  return withParts(
    { ...object, parts },
    needs.map((relationship) => folded(relationship, known)),
    BEFORE_ENVIRONMENT,
  );
}

/** Of the attributes, PREMIS 2.2 knows only an object's category. */
function converted(source: Unit): Unit {
  const { attributes, parts, ...rest } = REWRITES.get(source.name)?.(source) ?? source;
  return { ...rest, attributes: { 'xsi:type': attributes?.['xsi:type'] }, parts: parts.map(converted) };
}

const REWRITES = new Map<string, (source: Unit) => Unit>([
  ['object', objectOf],
  ['event', eventOf],
  ['agent', agentOf],
  ['preservationLevel', levelOf],
  ['relationship', (source) => without(source, 'relatedEnvironmentPurpose', 'relatedEnvironmentCharacteristic')],
  ['relatedObjectIdentifier', (source) => ({ ...source, name: 'relatedObjectIdentification' })],
  ['relatedEventIdentifier', (source) => ({ ...source, name: 'relatedEventIdentification' })],
  [
    'objectCharacteristics',
    (source) =>
      partsAt(source, 'compositionLevel').length > 0
        ? source
        : withParts(source, [valued('compositionLevel', '0')], []),
  ],
]);

/** A representation has no storage there, and is the nearest thing to an intellectual entity. */
function objectOf(object: Unit): Unit {
  if (['file', 'bitstream'].includes(categoryOf(object))) return object;
  const property = (type: string, value: string): Unit =>
    unit(
      'significantProperties',
      valued('significantPropertiesType', type),
      valued('significantPropertiesValue', value),
    );
  const storage = [
    ...partsAt(object, 'storage', 'contentLocation').map(({ parts: [type, location] }) =>
      property(type?.value ?? '', location?.value ?? ''),
    ),
    ...valuesAt(object, 'storage', 'storageMedium').map((medium) => property('storage medium', medium)),
  ];
  const representation = { ...without(object, 'storage'), attributes: { 'xsi:type': 'premis:representation' } };
  return withParts(representation, storage, BEFORE_PROPERTIES);
}

/** An event has one detail there, which cannot be extended. */
function eventOf(event: Unit): Unit {
  const details = valuesAt(event, 'eventDetailInformation', 'eventDetail');
  const extensions = partsAt(event, 'eventDetailInformation', 'eventDetailExtension').map((extension) =>
    unit('eventOutcomeInformation', unit('eventOutcomeDetail', { ...extension, name: 'eventOutcomeDetailExtension' })),
  );
  const opening = ['eventIdentifier', 'eventType', 'eventDateTime'];
  const extended = withParts(without(event, 'eventDetailInformation'), extensions, [
    ...opening,
    'eventOutcomeInformation',
  ]);
  return withParts(extended, details.length > 0 ? [valued('eventDetail', details.join('\n'))] : [], opening);
}

function agentOf(agent: Unit): Unit {
  const notes = [
    ...valuesAt(agent, 'agentVersion').map((version) => `Version: ${version}`),
    ...valuesAt(agent, 'linkingEnvironmentIdentifier', 'linkingEnvironmentIdentifierValue').map(
      (id) => `Environment: ${id}`,
    ),
  ];
  return withParts(
    without(agent, 'agentVersion', 'linkingEnvironmentIdentifier'),
    notes.map((note) => valued('agentNote', note)),
    ['agentIdentifier', 'agentName', 'agentType'],
  );
}

function levelOf(level: Unit): Unit {
  return withParts(
    without(level, 'preservationLevelType'),
    valuesAt(level, 'preservationLevelType').map((type) => valued('preservationLevelRationale', `Type: ${type}`)),
    ['preservationLevelValue', 'preservationLevelRole'],
  );
}

function without(source: Unit, ...names: string[]): Unit {
  return { ...source, parts: source.parts.filter(({ name }) => !names.includes(name)) };
}
