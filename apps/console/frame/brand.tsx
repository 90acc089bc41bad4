import type { ReactNode } from 'react';

export function Brand(): ReactNode {
  return (
    <div className="brand">
      <img src="/icon.svg" alt="" width={30} height={30} />
      Legajo
    </div>
  );
}
