import { CHARACTERISTICS, LAYERS } from '../../premis/environment';
import { type StatedEvent, type StatedObject, textAt } from '../../premis/read-xml';
import { childOf, type XmlElement } from '../../xml/tree';
import { isDate } from '../dates';
import { detached } from '../read/parts';
import type { Context } from './rule';

const WORK_FOLDER = 'objetos/obra/';

/** The files of a work stand above its application. */
const LEVEL_OF_THE_WORK = 0;

/** Objects of one level that require the same. A work's files nearly always do, so they take one record. */
interface Dependant {
  readonly name: string;
  readonly level: number;
  readonly requires: StatedObject['requires'];
}

/** The software that runs an interactive work is described, and each layer requires the next. */
export class Environments {
  private readonly levels = new Map<string, number>();
  private readonly dependants = new Map<string, Dependant>();
  private hasCreation = false;

  constructor(private readonly context: Context) {}

  seeEnvironment({ id, requires }: StatedObject, object: XmlElement, at: { line: number }): void {
    const wrong = (text: string): void =>
      this.context.fault('premis-environment', `declares the environment ${id} ${text}`, at);
    const level = Number(textAt(object, 'environmentFunction', 'environmentFunctionLevel'));
    const version = textAt(object, 'environmentDesignation', 'environmentVersion');
    const tested = textAt(object, 'environmentExtension', 'environment', 'lastTested');

    if (this.levels.has(id)) wrong('twice');
    if (!textAt(object, 'environmentFunction', 'environmentFunctionType')) wrong('with no type of function');
    if (LAYERS[level - 1] === undefined) wrong(`with no level from 1 to ${LAYERS.length}`);
    if (!textAt(object, 'environmentDesignation', 'environmentName')) wrong('with no name');
    if (version?.startsWith('Version ') === false) wrong(`with the version "${version}", not "Version …"`);
    if (!childOf(object, 'environmentExtension')) wrong('with no environmentExtension');
    if (tested !== undefined && !isDate(tested)) wrong(`as last tested on "${tested}", which is not a date`);
    this.levels.set(detached(id), level);
    this.note(`the environment ${id}`, level, requires);
  }

  seeFile({ id, originalName, requires }: StatedObject): void {
    const { facts, objects } = this.context;
    const path = objects.get(id) ?? '';
    const isOfTheWork = facts.layout === 'interactive' && path.startsWith(WORK_FOLDER) && originalName !== undefined;
    if (isOfTheWork || requires.length > 0) this.note(path, LEVEL_OF_THE_WORK, requires);
  }

  seePackage(events: readonly StatedEvent[]): void {
    this.hasCreation = events.some(({ type }) => type === 'creation');
  }

  end(): void {
    const { facts, fault } = this.context;
    for (const dependant of this.dependants.values()) this.check(dependant);
    if (facts.layout !== 'interactive') return;
    // A work is taken in without these, since its depositor may not know them.
    if (this.levels.size === 0) fault('premis-environment', 'does not say what runs the work', undefined, 'warning');
    else if (!this.hasCreation) fault('premis-creation', 'has no creation event of the work', undefined, 'warning');
  }

  private note(name: string, level: number, requires: Dependant['requires']): void {
    const key = JSON.stringify([level, requires]);
    if (!this.dependants.has(key)) this.dependants.set(key, structuredClone({ name, level, requires }));
  }

  private check({ name, level, requires }: Dependant): void {
    const wrong = (text: string): void => this.context.fault('premis-environment', `says that ${name} ${text}`);
    const next = Math.min(...[...this.levels.values()].filter((each) => each > level));
    const expected = next === 1 ? 'render' : 'run';
    for (const { objectId, purpose, characteristic } of requires) {
      const fact = `requires the environment ${objectId}`;
      if (!this.levels.has(objectId)) wrong(`${fact}, but does not declare it`);
      else if (this.levels.get(objectId) !== next) wrong(`${fact}, which is not of the next layer`);
      else if (purpose !== expected) wrong(`${fact} for the purpose "${purpose ?? ''}", not ${expected}`);
      if (!CHARACTERISTICS.some((each) => each === characteristic))
        wrong(`${fact} as "${characteristic ?? ''}", which is none of ${CHARACTERISTICS.join(', ')}`);
    }
    for (const [id, itsLevel] of this.levels) {
      if (itsLevel === next && !requires.some(({ objectId }) => objectId === id))
        wrong(`does without the environment ${id}, which is of the next layer`);
    }
  }
}
