import { childrenOf, type XmlElement } from '../../xml/tree';
import { textsAt } from './inherited';
import { categoryOf } from './version-3';

/** As the depositor wrote it. */
export interface StatedDigest {
  readonly algorithm: string;
  readonly digest: string;
}

/** Those of a file as it lies on a disc. The lower composition levels describe what it holds once it is unpacked. */
export function digestsStatedIn(object: XmlElement): StatedDigest[] {
  if (categoryOf(object) !== 'file') return [];
  const levelOf = (node: XmlElement): number => Number(textsAt(node, 'compositionLevel')[0]) || 0;
  const levels = childrenOf(object, 'objectCharacteristics');
  const outermost = levels.reduce((highest, node) => Math.max(highest, levelOf(node)), 0);
  return levels
    .filter((node) => levelOf(node) === outermost)
    .flatMap((node) => childrenOf(node, 'fixity'))
    .flatMap((fixity) => {
      const [algorithm = ''] = textsAt(fixity, 'messageDigestAlgorithm');
      return textsAt(fixity, 'messageDigest').map((digest) => ({ algorithm, digest }));
    });
}
