import { Button } from '@mantine/core';
import type { ReactNode } from 'react';

export function Download({ href, children }: { readonly href: string; readonly children: string }): ReactNode {
  return (
    <Button component="a" variant="default" size="xs" href={href} download>
      {children}
    </Button>
  );
}
