import type { ReactNode } from 'react';
import { ServerFolders } from './server-folders';
import { Uploads } from './uploads';

export interface Source {
  readonly name: string;
  readonly path: string;
}

export interface Choosing {
  readonly onChoose: (source: Source) => void;
}

export function SourceChoice({ onChoose }: Choosing): ReactNode {
  return (
    <div className="columns">
      <Uploads onChoose={onChoose} />
      <ServerFolders onChoose={onChoose} />
    </div>
  );
}
