import type { Examination } from '../examination';
import type { Conditions, Role, Wanted } from './plan';

export interface PlannedFile {
  readonly role: Role;
  readonly examination: Examination;
}

/** A condition on something that is not known of the file does not hold. */
export function meets(when: Conditions, { role, examination }: PlannedFile): boolean {
  const { identification, characterisation } = examination;
  const puids = identification.outcome === 'identified' ? identification.matches.map(({ puid }) => puid) : [];
  const properties = characterisation.outcome === 'extracted' ? characterisation.properties : undefined;
  const pages = properties?.medium === 'image' ? properties.pages : [];
  const recording = properties && 'container' in properties ? properties : undefined;
  const video = recording?.video ?? [];

  const conditions: [Wanted<string> | undefined, string[]][] = [
    [when.role, [role]],
    [when.puid && { some: when.puid }, puids],
    [when.medium, properties ? [properties.medium] : []],
    [when.compression, pages.map((page) => page.compression)],
    [when.colourSpace, pages.map((page) => page.colourSpace)],
    [when.container, recording ? [recording.container] : []],
    [when.soundCodec, recording?.sound.map((track) => track.codec) ?? []],
    [when.videoCodec, video.map((track) => track.codec)],
    [
      when.losslessVideo === undefined ? undefined : [String(when.losslessVideo)],
      video.map((track) => String(track.lossless)),
    ],
  ];
  return conditions.every(([wanted, found]) => wanted === undefined || holds(wanted, found));
}

function holds(wanted: Wanted<string>, found: readonly string[]): boolean {
  const values = 'length' in wanted ? wanted : wanted.some;
  const isWanted = (fact: string): boolean => values.some((value) => value.toLowerCase() === fact.toLowerCase());
  return 'length' in wanted ? found.length > 0 && found.every(isWanted) : found.some(isWanted);
}
