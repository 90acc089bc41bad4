import { BadInput } from '../failures';
import { NAMESPACES } from '../mets/vocabulary';
import { inVersion3, PREMIS_2 } from '../premis/supplied/version-3';
import { childrenOf, type XmlElement } from '../xml/tree';
import { type Contents, embed, type Origin } from './contents';
import type { EmbeddedRecord } from './work-metadata';

export function isPremis({ namespace }: XmlElement): boolean {
  return namespace === PREMIS_2 || namespace === NAMESPACES.premis;
}

/** Its rights are rights. Its objects, events and agents are provenance. */
export function readPremis(root: XmlElement): Contents {
  const records = premisRecords(root);
  if (records.length === 0) throw new BadInput('empty-record', 'It is PREMIS with no object, event, agent or rights.');
  const all = records.map(([record]) => record);
  return {
    rights: all.filter(isPremisRights),
    provenance: all.filter((record) => !isPremisRights(record)),
    origins: new Map(records),
    warnings: isPremis(root) ? [] : ['It is not in the namespace of PREMIS 2 or 3, so it is embedded as it is.'],
  };
}

export function isPremisRights({ mdType }: EmbeddedRecord): boolean {
  return mdType === 'PREMIS:RIGHTS';
}

/** A record for each entity, in PREMIS 3. */
export function premisRecords(top: XmlElement): [EmbeddedRecord, Origin][] {
  return (top.name === 'premis' ? childrenOf(top) : [top]).flatMap((entity): [EmbeddedRecord, Origin][] => {
    const mdType = typeOf(entity);
    if (entity.namespace !== PREMIS_2) return [[embed(mdType, entity), isPremis(entity) ? { entity } : {}]];
    const { xml, environments } = inVersion3(entity);
    return [
      [{ mdType, xml, supplied: true }, { entity }],
      ...environments.map((each): [EmbeddedRecord, Origin] => [{ mdType, xml: each, supplied: true }, {}]),
    ];
  });
}

function typeOf({ name }: XmlElement): string {
  if (name.startsWith('rights')) return 'PREMIS:RIGHTS';
  return ['object', 'event', 'agent'].includes(name) ? `PREMIS:${name.toUpperCase()}` : 'PREMIS';
}
