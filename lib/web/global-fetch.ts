import type { AsyncLocalStorage } from 'node:async_hooks';
import { optionsOf } from '../helpers/index.js';
import { nodeModule } from '../syntax/index.js';

/** The global `fetch` from before any of ours could take its place. */
export const firstFetch = globalThis.fetch;
export const ourFetches = new WeakSet<object>();

type Arguments = Parameters<typeof fetch>;

/** A request that is on its way through the global `fetch`. */
interface Call {
  identity: string;
  /** Sends it with the first `fetch`, as it was before the global saw it. */
  send: () => Promise<Response>;
  /** Answers its caller in place of the global, which `isAnswered` then records. */
  answer: (response: Promise<Response>) => void;
  isAnswered: boolean;
}

/** The calls that led here, outermost first. It slows every promise, so it is made only at need. */
let calling: AsyncLocalStorage<Call[]> | undefined;

/** A mock that calls back this often is a wrapper which changes the URL each time. */
const MAX_DEPTH = 20;

function identityOf([input, init]: Arguments): string {
  const { method = 'GET', url = input } = optionsOf(input);
  const text = String(url);
  return `${String(init?.method ?? method).toUpperCase()} ${URL.parse(text)?.href ?? text}`;
}

/** Sending a `Request` uses up its body. */
function copyOf(input: Arguments[0]): Arguments[0] {
  return input instanceof Request && input.body !== null && !input.bodyUsed ? input.clone() : input;
}

function throughGlobal(outer: Call[], [input, ...rest]: Arguments): Promise<Response> {
  // The outermost request is never sent as it is, so its body need not be kept.
  const spare = outer.length > 0 ? copyOf(input) : input;
  return new Promise((resolve, reject) => {
    const call: Call = {
      identity: identityOf([input, ...rest]),
      send: () => firstFetch(copyOf(spare), ...rest),
      answer: resolve,
      isAnswered: false,
    };
    Promise.resolve(calling!.run([...outer, call], globalThis.fetch, input, ...rest)).then(
      resolve,
      reject,
    );
  });
}

/**
 * The global `fetch` as it is now, so that a mock sees the call. If the same request comes back here,
 * at once or after an `await`, the global is a wrapper of ours, and the first one is called.
 */
export function globalFetch(...args: Arguments): Promise<Response> {
  const current = globalThis.fetch;
  if (current === firstFetch || ourFetches.has(current)) return firstFetch(...args);
  calling ??= new (nodeModule('node:async_hooks').AsyncLocalStorage)();
  const outer = calling.getStore() ?? [];
  const same = outer.findIndex(({ identity }) => identity === identityOf(args));
  if (same === 0) return firstFetch(...args);
  // The wrapper changed the URL and has now seen its own request, so its second changes are left out.
  if (same > 0) return outer[same].send();

  const firstMade = outer.at(1);
  if (outer.length === MAX_DEPTH && firstMade?.isAnswered === false) {
    firstMade.isAnswered = true;
    firstMade.answer(firstMade.send());
  }
  // The passes in between get no answer. If they did, each could try again, and so multiply the requests.
  return firstMade?.isAnswered ? new Promise(() => {}) : throughGlobal(outer, args);
}
