import { identifiersOf, partsAt, unit, type Unit, valued, valuesAt } from './unit';

/** By identifier. */
export type Environments = ReadonlyMap<string, Unit>;

export function isEnvironment({ name, parts }: Unit): boolean {
  return name === 'object' && parts.some((part) => part.name.startsWith('environment'));
}

export function environmentsIn(relationship: Unit, known: Environments): Unit[] {
  return identifiersOf(relationship, 'relatedObjectIdentifier').flatMap((id) => known.get(id) ?? []);
}

/** The `environment` of PREMIS 2 that says what a relationship says: the objects that it names, and all that they need. */
export function folded(relationship: Unit, known: Environments): Unit {
  const layers = new Set(environmentsIn(relationship, known));
  // A set visits what is added to it meanwhile, and each once, so a circle of dependencies ends.
  for (const layer of layers) for (const next of neededBy(layer, known)) layers.add(next);
  return environmentOf([...layers], known, [
    ...renamed(relationship, 'environmentCharacteristic', 'relatedEnvironmentCharacteristic'),
    ...renamed(relationship, 'environmentPurpose', 'relatedEnvironmentPurpose'),
  ]);
}

function environmentOf(layers: readonly Unit[], known: Environments, opening: readonly Unit[]): Unit {
  const isHardware = (layer: Unit): boolean => functionsOf(layer).some((type) => /^hardware/i.test(type));
  return unit(
    'environment',
    opening,
    layers.flatMap((layer) => notesOn(layer, known)),
    layers.filter((layer) => !isHardware(layer)).map((layer) => softwareOf(layer, known)),
    layers.filter(isHardware).map(hardwareOf),
    layers.flatMap((layer) => [
      ...partsAt(layer, 'environmentExtension'),
      ...renamed(layer, 'environmentExtension', 'environmentDesignation', 'environmentDesignationExtension'),
    ]),
  );
}

function softwareOf(layer: Unit, known: Environments): Unit {
  return unit(
    'software',
    valued('swName', nameOf(layer)),
    renamed(layer, 'swVersion', 'environmentDesignation', 'environmentVersion').slice(0, 1),
    valued('swType', typeOf(layer)),
    particularsOf(layer).map((text) => valued('swOtherInformation', text)),
    neededBy(layer, known).map((next) => valued('swDependency', nameOf(next))),
  );
}

function hardwareOf(layer: Unit): Unit {
  const particulars = [...valuesAt(layer, 'environmentDesignation', 'environmentVersion'), ...particularsOf(layer)];
  return unit(
    'hardware',
    valued('hwName', nameOf(layer)),
    valued('hwType', typeOf(layer)),
    particulars.map((text) => valued('hwOtherInformation', text)),
  );
}

/** PREMIS 2 has one characteristic for the whole environment, where PREMIS 3 has one for each layer. */
function notesOn(layer: Unit, known: Environments): Unit[] {
  return dependenciesOf(layer).flatMap((relationship) => {
    const terms = ['relatedEnvironmentPurpose', 'relatedEnvironmentCharacteristic'].flatMap((name) =>
      valuesAt(relationship, name),
    );
    return environmentsIn(relationship, known).map((next) =>
      valued('environmentNote', `${nameOf(layer)} requires ${[nameOf(next), ...terms].join('; ')}`),
    );
  });
}

function dependenciesOf(layer: Unit): Unit[] {
  return partsAt(layer, 'relationship').filter((relationship) =>
    valuesAt(relationship, 'relationshipSubType').some((subType) => /^(requires|includes|has part)$/i.test(subType)),
  );
}

function neededBy(layer: Unit, known: Environments): Unit[] {
  return dependenciesOf(layer).flatMap((relationship) => environmentsIn(relationship, known));
}

function nameOf(layer: Unit): string {
  const names = valuesAt(layer, 'environmentDesignation', 'environmentName');
  return names[0] ?? identifiersOf(layer, 'objectIdentifier').join(' ');
}

function functionsOf(layer: Unit): string[] {
  return valuesAt(layer, 'environmentFunction', 'environmentFunctionType');
}

/** Functions go from the general to the particular. */
function typeOf(layer: Unit): string {
  return functionsOf(layer).at(-1) ?? 'unknown';
}

function particularsOf(layer: Unit): string[] {
  return [
    ...valuesAt(layer, 'environmentDesignation', 'environmentOrigin'),
    ...valuesAt(layer, 'environmentDesignation', 'environmentDesignationNote'),
    ...partsAt(layer, 'environmentRegistry').map(({ parts }) => parts.map(({ value }) => value).join(' ')),
  ];
}

function renamed(top: Unit, name: string, ...path: string[]): Unit[] {
  return partsAt(top, ...path).map((part) => ({ ...part, name }));
}
