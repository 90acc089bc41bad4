import type { RecordedDelivery } from '../../control-files';
import { agentIn, eventIn, objectIn } from '../../premis/read-xml';
import { attributeOf } from '../../xml/tree';
import { detached, type MetsElement } from '../read/parts';
import { entitiesIn, isSupplied, sectionsOf } from '../read/sections';
import { Derivations } from './derivations';
import { Environments } from './environments';
import { Events } from './events';
import { FileObjects } from './file-objects';
import type { Context, Rule } from './rule';

/** One `amdSec` for each file, each environment and the package, each with its PREMIS. */
export function administrativeRule(context: Context, delivery: RecordedDelivery | undefined): Rule {
  const { facts, fault, ledger, objects } = context;
  const files = new FileObjects(context, delivery);
  const events = new Events(context);
  const derivations = new Derivations(context);
  const environments = new Environments(context);

  function seeObject(amdSec: MetsElement): void {
    const [entity, ...others] = entitiesIn(amdSec, 'object');
    const object = entity && objectIn(entity);
    if (!entity || !object || others.length > 0) {
      fault('mets-administrative', 'has an amdSec without just one PREMIS object', amdSec);
      return;
    }
    if (ledger.sections.has(object.id)) {
      fault('mets-administrative', `has a second amdSec for ${object.id}`, amdSec);
      return;
    }
    if (object.category === 'intellectualEntity' && object.id !== facts.id && !objects.has(object.id)) {
      environments.seeEnvironment(object, entity, amdSec);
      return;
    }
    const isPackage = object.id === facts.id;
    if (!isPackage && !objects.has(object.id)) {
      fault('mets-administrative', `has an amdSec for ${object.id}, which is no file of the package`, amdSec);
      return;
    }
    ledger.sections.set(detached(object.id), detached(attributeOf(amdSec, 'ID') ?? ''));

    const category = isPackage ? 'representation' : 'file';
    if (object.category !== category)
      fault('premis-object', `does not state that ${object.id} is a ${category}`, amdSec);
    const eventElements = entitiesIn(amdSec, 'event') as MetsElement[];
    if (eventElements.some((event, at) => at > 0 && event.parent === eventElements[at - 1]?.parent))
      fault('mets-administrative', 'has several events in one digiprovMD', amdSec);
    const stated = eventElements.map(eventIn);
    events.see(stated, entitiesIn(amdSec, 'agent').map(agentIn), object.id, amdSec);
    if (isPackage) {
      if (stated.length === 0) fault('premis-event-missing', 'has no event of the package as a whole', amdSec);
      environments.seePackage(stated);
      return;
    }
    environments.seeFile(object);
    files.check(object, stated, amdSec);
    derivations.see(object, stated);
  }

  return {
    see(part) {
      if (part.name !== 'amdSec') return;
      if (!sectionsOf(part, 'sourceMD').every(isSupplied))
        fault('mets-administrative', 'has a sourceMD that was not supplied', part);
      if (sectionsOf(part, 'techMD').length > 0 || sectionsOf(part, 'rightsMD').length === 0) seeObject(part);
    },
    end() {
      if (!ledger.sections.has(facts.id)) fault('mets-administrative', 'has no amdSec for the package as a whole');
      for (const [id, path] of objects)
        if (!ledger.sections.has(id)) fault('mets-administrative', `has no amdSec for ${path}`);
      environments.end();
      events.end();
      derivations.end();
    },
  };
}
