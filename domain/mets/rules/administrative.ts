import type { RecordedDelivery } from '../../control-files';
import { agentIn, eventIn, objectIn } from '../../premis/read-xml';
import { attributeOf } from '../../xml/tree';
import { detached, type MetsElement } from '../read/parts';
import { entitiesIn, sectionsOf } from '../read/sections';
import { Derivations } from './derivations';
import { Events } from './events';
import { FileObjects } from './file-objects';
import type { Context, Rule } from './rule';

/** One `amdSec` for each file, each environment and the package, each with its PREMIS; and the rights, in sections of their own. */
export function administrativeRule(context: Context, delivery: RecordedDelivery | undefined): Rule {
  const { facts, fault, ledger, objects } = context;
  const files = new FileObjects(context, delivery);
  const events = new Events(context);
  const derivations = new Derivations(context);
  const environments = new Set<string>();
  const required = new Set<string>();

  function seeRights(amdSec: MetsElement, sectionId: string): void {
    ledger.rights.add(sectionId);
    if (sectionsOf(amdSec).some(({ name }) => name !== 'rightsMD')) {
      fault('mets-rights', 'has rights in an amdSec that is not theirs alone', amdSec);
    }
  }

  function seeObject(amdSec: MetsElement, sectionId: string): void {
    const [object, ...others] = entitiesIn(amdSec, 'object').map(objectIn);
    if (!object || others.length > 0) {
      fault('mets-administrative', 'has an amdSec without just one PREMIS object', amdSec);
      return;
    }
    if (ledger.sections.has(object.id)) {
      fault('mets-administrative', `has a second amdSec for ${object.id}`, amdSec);
      return;
    }
    for (const { objectId } of object.requires) if (!required.has(objectId)) required.add(detached(objectId));
    if (object.category === 'intellectualEntity' && object.id !== facts.id && !objects.has(object.id)) {
      environments.add(detached(object.id));
      return;
    }
    const isPackage = object.id === facts.id;
    if (!isPackage && !objects.has(object.id)) {
      fault('mets-administrative', `has an amdSec for ${object.id}, which is no file of the package`, amdSec);
      return;
    }
    ledger.sections.set(detached(object.id), sectionId);

    const category = isPackage ? 'representation' : 'file';
    if (object.category !== category)
      fault('premis-object', `does not state that ${object.id} is a ${category}`, amdSec);
    const stated = entitiesIn(amdSec, 'event').map(eventIn);
    events.see(stated, entitiesIn(amdSec, 'agent').map(agentIn), object.id, amdSec);
    if (isPackage) return;
    files.check(object, stated, amdSec);
    derivations.see(object, stated);
  }

  return {
    see(part) {
      if (part.name !== 'amdSec') return;
      const sectionId = detached(attributeOf(part, 'ID') ?? '');
      const holdsRights = sectionsOf(part, 'rightsMD').length > 0;
      if (holdsRights) seeRights(part, sectionId);
      if (!holdsRights || sectionsOf(part, 'techMD').length > 0) seeObject(part, sectionId);
    },
    end() {
      if (ledger.rights.size === 0) fault('mets-rights', 'states no rights');
      if (!ledger.sections.has(facts.id)) fault('mets-administrative', 'has no amdSec for the package as a whole');
      for (const [id, path] of objects)
        if (!ledger.sections.has(id)) fault('mets-administrative', `has no amdSec for ${path}`);
      for (const id of required)
        if (!environments.has(id))
          fault('premis-environment', `requires the environment ${id}, but does not declare it`);
      events.end();
      derivations.end();
    },
  };
}
