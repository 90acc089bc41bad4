import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { t } from '../language/translate';
import type { Screen } from './screens';

interface Props {
  readonly screens: readonly Screen[];
  readonly onChoose: () => void;
}

export function Menu({ screens, onChoose }: Props): ReactNode {
  const [here] = useLocation();
  const isIn = (path: string): boolean => here === path || here.startsWith(`${path}/`);
  return (
    <nav className="menu">
      {[...new Set(screens.flatMap(({ entry }) => entry?.[0] ?? []))].map((section) => (
        <div key={section} role="group" aria-label={t(section)}>
          <span aria-hidden>{t(section)}</span>
          {screens.map(
            ({ path, entry }) =>
              entry?.[0] === section && (
                <Link key={path} href={path} onClick={onChoose} aria-current={isIn(path) ? 'page' : undefined}>
                  {t(entry[1])}
                </Link>
              ),
          )}
        </div>
      ))}
    </nav>
  );
}
