const atStart = globalThis.fetch;
let calling = false;

/**
 * The global `fetch` as it is now, so that a mock sees the call. If that leads back here, as after
 * `globalThis.fetch = fetch`, it is the one from before.
 */
export function globalFetch(...args: Parameters<typeof fetch>): Promise<Response> {
  if (calling) return atStart(...args);
  calling = true;
  try {
    return globalThis.fetch(...args);
  } finally {
    calling = false;
  }
}
