import type { FileUse } from '../mets/package-description';
import type { ObjectPlacement } from './placement';

export type Medium = 'image' | 'audio' | 'video' | 'text' | 'other';

const TEXT = /^text\/|^application\/(pdf|xml|rtf|msword|epub\+zip)$|\+xml$|opendocument\.text|wordprocessingml/;

export function mediumOfMimeType(mimeType: string): Medium {
  const type = mimeType.split('/')[0];
  if (type === 'image' || type === 'audio' || type === 'video') return type;
  return TEXT.test(mimeType) ? 'text' : 'other';
}

/** The `fileGrp` that an object belongs in. */
export function useOf(placement: ObjectPlacement, medium: Medium): FileUse {
  if (placement.replaced) return 'original';
  switch (placement.role) {
    case 'master':
      return `master ${medium}`;
    case 'derivative':
      return derivativeUse(placement, medium);
    case 'colour-card':
      return 'color card';
    case 'raw':
      return 'raw image';
    case 'system':
    case 'application':
    case 'machine':
      return 'environment';
    default:
      return placement.role;
  }
}

function derivativeUse({ nature, path, sourceId }: ObjectPlacement, medium: Medium): FileUse {
  if (nature === 'ocr') return 'Alto ocr';
  if (path.endsWith('.epub')) return 'epub';
  if (path.endsWith('.pdf') && sourceId === undefined) return 'multipage file';
  return medium === 'other' ? 'documentation' : `reference ${medium}`;
}
