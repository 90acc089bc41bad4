import { type ReactNode, useState } from 'react';
import { t } from '../language/translate';

/** Without a `src`, or if it cannot be loaded, it keeps its place and says so. */
export function Picture({ src, alt = '' }: { readonly src?: string; readonly alt?: string }): ReactNode {
  const [failed, setFailed] = useState<string>();
  return src === undefined || src === failed ? (
    <span className="picture">{t('No preview')}</span>
  ) : (
    <img className="picture" src={src} alt={alt} loading="lazy" onError={() => setFailed(src)} />
  );
}
