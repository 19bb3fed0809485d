/** What `node:fs` rejects with after an abort, whatever the signal's reason is. */
export function abortError({ reason }: AbortSignal): Error {
  const error = new Error('The operation was aborted', { cause: reason });
  return Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR' });
}

/** The calls that wait on each signal. They share one listener, since Node 20 warns at the eleventh. */
const waiting = new WeakMap<AbortSignal, Set<() => void>>();

function tellAll(this: AbortSignal): void {
  for (const listener of waiting.get(this) ?? []) listener();
}

/** Calls `listener` when `signal` aborts, or now if it has. It gives a function that stops the wait. */
export function whenAborted(signal: AbortSignal | undefined, listener: () => void): () => void {
  if (signal?.aborted) listener();
  // Node takes any object that has `aborted`.
  if (typeof signal?.addEventListener !== 'function' || signal.aborted) return () => {};
  const listeners = waiting.get(signal) ?? new Set();
  if (listeners.size === 0) signal.addEventListener('abort', tellAll);
  waiting.set(signal, listeners.add(listener));
  return () => {
    listeners.delete(listener);
    if (listeners.size === 0) signal.removeEventListener('abort', tellAll);
  };
}
