import { folded } from '../words';
import type { Names } from './names';

export interface Material {
  readonly code: string;
  /** The values of a MARC leader's position 06. */
  readonly leader: string;
  readonly names: Names;
  /** Other forms of its names. */
  readonly also: readonly string[];
  /** What Dublin Core and MODS call it or a kind of it, where that is none of the above. */
  readonly kinds?: readonly string[];
}

export const MATERIALS: readonly Material[] = [
  {
    code: 'text',
    leader: 'a',
    names: { en: 'printed text', es: 'texto impreso' },
    also: ['printed texts', 'textos impresos'],
    kinds: ['texto', 'book', 'libro'],
  },
  {
    code: 'music',
    leader: 'cd',
    names: { en: 'music', es: 'música' },
    also: ['score', 'scores', 'partitura', 'partituras'],
    kinds: ['notated music'],
  },
  {
    code: 'map',
    leader: 'ef',
    names: { en: 'maps', es: 'mapas' },
    also: ['map', 'mapa', 'cartographic', 'material cartográfico'],
  },
  {
    code: 'projected',
    leader: 'g',
    names: { en: 'projected media', es: 'material proyectable' },
    also: ['medios proyectados', 'audiovisual'],
    kinds: ['moving image', 'MovingImage', 'video', 'film', 'película'],
  },
  {
    code: 'sound',
    leader: 'ij',
    names: { en: 'sound', es: 'sonido' },
    also: ['sound recording', 'grabación sonora', 'registro sonoro', 'audio'],
    kinds: ['sound recording-musical', 'sound recording-nonmusical'],
  },
  {
    code: 'graphic',
    leader: 'k',
    names: { en: 'graphics', es: 'material gráfico' },
    also: ['graphic', 'gráficos'],
    kinds: ['image', 'imagen', 'still image', 'StillImage', 'photograph', 'fotografía'],
  },
  {
    code: 'manuscript',
    leader: 't',
    names: { en: 'manuscripts', es: 'manuscritos' },
    also: ['manuscript', 'manuscrito'],
  },
  {
    code: 'software',
    leader: 'm',
    names: { en: 'computer files', es: 'archivos de ordenador' },
    also: ['software'],
    kinds: ['software, multimedia', 'InteractiveResource', 'dataset'],
  },
  {
    code: 'mixed',
    leader: 'op',
    names: { en: 'mixed material', es: 'material mixto' },
    also: [],
  },
  {
    code: 'object',
    leader: 'r',
    names: { en: 'objects', es: 'objetos' },
    also: ['object', 'objeto'],
    kinds: ['three dimensional object', 'PhysicalObject'],
  },
];

export function spellingsOf({ names, also }: Material): string[] {
  return [names.en, names.es, ...also];
}

const BY_NAME = new Map(
  MATERIALS.flatMap((material) =>
    [material.code, ...spellingsOf(material), ...(material.kinds ?? [])].map((name) => [folded(name), material]),
  ),
);

/** By a name, or by a URI that ends in one, as those of the DCMI types do. */
export function materialCalled(text: string): Material | undefined {
  return BY_NAME.get(folded(text.replace(/^https?:.*\//, '')));
}

export function materialOfLeader(leader: string): Material | undefined {
  return MATERIALS.find((material) => material.leader.includes(leader[6] ?? ' '));
}
