import { setTimeout as delay } from 'node:timers/promises';

/** Calls `touch` until `isSeen`, or for five seconds. On macOS, a watcher can lose its first events. */
export async function touchUntil(touch, isSeen) {
  for (let tries = 0; tries < 250 && !isSeen(); tries++) {
    touch();
    await delay(20);
  }
}
