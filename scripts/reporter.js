// The test reporter: it turns TAP into a dot for each test file, the failures in full, and a summary.
import { Transform } from 'node:stream';

const POINT = /^ *(?<failed>not )?ok \d+.*?(?: # SKIP ?(?<reason>.*))?$/;
const FRAME = /^ *(?:TAP version \d+|1\.\.\d+|# time=\S+|# No coverage generated)?$/;

export default class Reporter extends Transform {
  #partial = '';
  #previous = '';
  /** The lines that a failure would print. */
  #kept = [];
  /** Where each open subtest starts among those, by its indent. */
  #starts = new Map();
  /** The line that ends the diagnostics of a failure, while inside them. */
  #lastOfDiagnostics;
  #skips = new Map();
  /** The assertions that are known to fail. They fail no run, but every run shows them. */
  #misses = [];

  constructor() {
    super({ decodeStrings: false });
  }

  _transform(text, _, done) {
    const lines = (this.#partial + text).split(/\r?\n/);
    this.#partial = lines.pop();
    for (const line of lines) this.#take(line);
    done();
  }

  _flush(done) {
    this.#take(this.#partial);
    const skips = [...this.#skips].map(([reason, count]) => `# skipped ${count}: ${reason}`);
    done(null, ['', ...skips, ...this.#misses, ...this.#kept, ''].join('\n'));
  }

  #take(line) {
    const indent = line.length - line.trimStart().length;
    const previous = this.#previous;
    this.#previous = line;
    if (this.#lastOfDiagnostics !== undefined) {
      if (line === this.#lastOfDiagnostics) this.#lastOfDiagnostics = undefined;
    } else if (line.trim() === '---' && POINT.test(previous)) {
      this.#lastOfDiagnostics = line.replace('---', '...');
    } else if (line.startsWith('# Subtest', indent)) {
      this.#starts.set(indent, this.#kept.length);
    } else if (POINT.test(line)) {
      return this.#takePoint(line, indent);
    } else if (FRAME.test(line)) {
      return;
    } else if (!line.startsWith('#', indent)) {
      // This is no TAP, but a test's own `console.log`.
      this.push(`${line}\n`);
      return;
    }
    this.#kept.push(line);
  }

  #takePoint(line, indent) {
    const { failed, reason } = POINT.exec(line).groups;
    if (reason !== undefined) this.#skips.set(reason, (this.#skips.get(reason) ?? 0) + 1);
    if (failed && line.includes(' # TODO ')) this.#misses.push(`# missed: ${line.trim()}`);
    if (failed) this.#kept.push(line);
    else this.#kept.length = this.#starts.get(indent) ?? this.#kept.length;
    this.#starts.delete(indent);
    if (indent === 0) this.push(failed ? 'F' : '.');
  }
}
