import { setTimeout as sleep } from 'node:timers/promises';

/** Asks again and again until the answer is truthy, and gives that answer. */
export async function until<Answer>(ask: () => Answer | Promise<Answer>, { seconds = 90, everyMs = 50 } = {}) {
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    const answer = await ask();
    if (answer) return answer;
    if (Date.now() > deadline) throw new Error(`Still not so after ${seconds} s: ${ask}`);
    await sleep(everyMs);
  }
}
