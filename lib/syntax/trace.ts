// A refusal is about the caller's argument, so its stack starts at the caller's line.
type Callable = (...args: never[]) => unknown;
type Callee = Callable | (new (...args: never[]) => unknown);

const ours = new WeakSet<object>();

/** Marks an error as one that this package raises. The stack of any other is left alone. */
export function raised<E extends Error>(error: E): E {
  ours.add(error);
  return error;
}

/** Cuts the stack of a refusal back to the call of `callee`, which must still be running. */
export function fromCaller(error: unknown, callee: Callee): unknown {
  if (ours.has(error as object)) Error.captureStackTrace?.(error as object, callee);
  return error;
}

/** Runs the part of `callee` that can refuse. */
export function withCallerStack<T>(callee: Callee, run: () => T): T {
  try {
    return run();
  } catch (error) {
    throw fromCaller(error, callee);
  }
}

/** A public function, whose refusals point at its caller. */
export function traced<F extends Callable>(run: F): F {
  function callee(...args: never[]): unknown {
    try {
      return run(...args);
    } catch (error) {
      throw fromCaller(error, callee);
    }
  }
  // A bundler adds a digit to a name that it meets twice.
  const name = { value: run.name.replace(/\d+$/, '') };
  return Object.defineProperties(callee, { name, length: { value: run.length } }) as F;
}
