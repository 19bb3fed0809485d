export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Runs each contender once a round, in rotating order, so that a slow moment hits all alike.
 * Gives each one's median time, and the median of its ratios to the first within a round.
 * @param before prepares each run, and is not timed
 */
export async function race(contenders, rounds, before) {
  const entries = Object.entries(contenders);
  const times = entries.map(() => []);
  const warmUp = 2;
  for (let round = -warmUp; round < rounds; round++) {
    for (let turn = 0; turn < entries.length; turn++) {
      const i = (turn + round + warmUp) % entries.length;
      before?.();
      const start = process.hrtime.bigint();
      await entries[i][1]();
      if (round >= 0) times[i].push(Number(process.hrtime.bigint() - start));
    }
  }
  return entries.map(([name], i) => ({
    name,
    nanoseconds: median(times[i]),
    ratio: median(times[i].map((time, round) => time / times[0][round])),
  }));
}

/** Keeps results in use, so that V8 cannot drop the work. */
export const sink = { total: 0 };

/** A contender that converts every input. Reading a character makes V8 flatten the result. */
export function converting(inputs, convert) {
  return () => {
    let total = 0;
    for (let i = 0; i < inputs.length; i++) total += convert(inputs[i]).charCodeAt(1);
    sink.total += total;
  };
}

export function formatTime(nanoseconds) {
  if (nanoseconds >= 1e6) return `${(nanoseconds / 1e6).toFixed(1)} ms`;
  return nanoseconds >= 1e4
    ? `${(nanoseconds / 1e3).toFixed(1)} µs`
    : `${nanoseconds.toFixed(0)} ns`;
}

/** @param calls how many calls one round of one contender makes */
export async function table(title, contenders, { rounds, calls = 1, before }) {
  console.log(`\n${title}`);
  for (const { name, nanoseconds, ratio } of await race(contenders, rounds, before)) {
    console.log(
      `  ${name.padEnd(34)}${formatTime(nanoseconds / calls).padStart(10)}${ratio.toFixed(2).padStart(8)}×`,
    );
  }
}
