import '@mantine/core/styles.css';
import './frame/theme.css';
import './frame/frame.css';
import './parts/parts.css';
import './parts/listing.css';
import { MantineProvider } from '@mantine/core';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { cache } from './api/cache';
import { Gate } from './frame/gate';
import { language } from './language/translate';

const root = document.getElementById('console');
if (!root) throw new Error('index.html has no element for the console.');
document.documentElement.lang = language;

// The Content-Security-Policy forbids the <style> elements that Mantine would add. theme.css stands in for them.
createRoot(root).render(
  <MantineProvider forceColorScheme="light" withCssVariables={false} withGlobalClasses={false}>
    <QueryClientProvider client={cache}>
      <Gate />
    </QueryClientProvider>
  </MantineProvider>,
);
