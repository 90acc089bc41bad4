import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { language, switchLanguage } from '../language/translate';

export function LanguageSwitch(): ReactNode {
  const other = language === 'en' ? 'es' : 'en';
  return (
    <Button variant="default" size="compact-xs" lang={other} onClick={() => switchLanguage(other)}>
      {other === 'es' ? 'Español' : 'English'}
    </Button>
  );
}
