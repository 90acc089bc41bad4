import type { Agent } from '../../premis/agent';
import type { Environment } from '../../premis/environment';
import { environmentIn } from '../../premis/environment-xml';
import { agentIn, objectIn } from '../../premis/read-xml';
import type { EmbeddedRecord } from '../../records/work-metadata';
import { attributeOf, childOf, type XmlElement } from '../../xml/tree';
import { FILE_USES, type FileUse } from '../package-description';
import { detached, type MetsElement } from './parts';
import {
  entitiesIn,
  holdsFileRights,
  isCustody,
  isProvenanceRecord,
  isSuperseded,
  recordIn,
  sectionsOf,
} from './sections';

/** What the catalogue keeps of a file under `objetos/`, besides its digests. */
export interface ObjectFacts {
  objectId: string;
  size: number;
  use?: FileUse;
  originalName?: string;
  puid?: string;
  formatName?: string;
  formatVersion?: string;
  mimeType?: string;
}

/** Gathers what a METS says of the work and of each file, but not its events, which would not fit in memory. */
export class MetsContents {
  title: string | undefined;
  custody: EmbeddedRecord | undefined;
  readonly descriptive: EmbeddedRecord[] = [];
  readonly rights: EmbeddedRecord[] = [];
  readonly source: EmbeddedRecord[] = [];
  readonly provenance: EmbeddedRecord[] = [];
  readonly superseded: Record<'descriptive' | 'rights', EmbeddedRecord[]> = { descriptive: [], rights: [] };
  readonly agents = new Map<string, Agent>();
  /** By path, from `data/` on. */
  readonly objects = new Map<string, ObjectFacts>();
  private readonly software: XmlElement[] = [];
  private readonly characteristics = new Map<string, string | undefined>();

  get environment(): Environment | undefined {
    return environmentIn(this.software, this.characteristics);
  }

  see(part: MetsElement): void {
    if (part.name === 'amdSec') this.seeAdministrative(part);
    else if (part.name === 'file') this.seeFile(part);
    else if (part.name === 'dmdSec' && isSuperseded(part)) this.superseded.descriptive.push(recordIn(part));
    else if (part.name === 'dmdSec' && isCustody(part)) this.custody = recordIn(part);
    else if (part.name === 'dmdSec') this.descriptive.push(recordIn(part));
  }

  private seeAdministrative(amdSec: MetsElement): void {
    if (holdsFileRights(amdSec)) return;
    const objects = entitiesIn(amdSec, 'object').map(objectIn);
    if (objects[0]?.category === 'intellectualEntity') this.software.push(...entitiesIn(amdSec, 'object'));
    for (const { objectId, characteristic } of objects[0]?.requires ?? [])
      if (!this.characteristics.has(objectId)) this.characteristics.set(detached(objectId), detached(characteristic));
    for (const section of objects[0]?.category === 'file' ? [] : sectionsOf(amdSec)) {
      if (section.name === 'rightsMD') (isSuperseded(section) ? this.superseded : this).rights.push(recordIn(section));
      else if (section.name === 'sourceMD') this.source.push(recordIn(section));
      else if (isProvenanceRecord(section)) this.provenance.push(recordIn(section));
    }
    for (const agent of entitiesIn(amdSec, 'agent').map(agentIn)) this.agents.set(agent.id, agent as Agent);
    for (const { id, category, title, location = '', size, originalName, format } of objects) {
      if (category === 'representation') this.title = title;
      if (category !== 'file') continue;
      const identified = format.puid !== undefined;
      this.objects.set(detached(location), {
        objectId: detached(id),
        size: Number(size),
        originalName: detached(originalName),
        puid: detached(format.puid),
        formatName: identified ? detached(format.name) : undefined,
        formatVersion: detached(format.version),
      });
    }
  }

  private seeFile(file: MetsElement): void {
    const object = this.objects.get(attributeOf(childOf(file, 'FLocat'), 'href') ?? '');
    if (!object) return;
    object.use = FILE_USES.find((use) => use === attributeOf(file.parent, 'USE'));
    object.mimeType = detached(attributeOf(file, 'MIMETYPE'));
  }
}
