import { MutationCache, QueryCache, QueryClient } from '@tanstack/react-query';
import { Refusal } from './client';
import { leave } from './session';

function leaveIfLoggedOut(error: Error): void {
  if (error instanceof Refusal && error.code === 'not-logged-in') leave();
}

/** Any change may show on any screen, so each one makes all that is known stale. */
export const cache: QueryClient = new QueryClient({
  defaultOptions: {
    // The server may be this very machine, so the browser's idea of being offline says nothing.
    queries: { networkMode: 'always', retry: (failures, error) => !(error instanceof Refusal) && failures < 1 },
    mutations: { networkMode: 'always' },
  },
  queryCache: new QueryCache({ onError: leaveIfLoggedOut }),
  mutationCache: new MutationCache({ onError: leaveIfLoggedOut, onSuccess: () => void cache.invalidateQueries() }),
});
