/**
 * Whether a path starts at another process's root. That process may have other mounts, so what `realpath`
 * says can be another file, or the same one without its mount's limits.
 */
export function goesThroughProcess(path: string): boolean {
  return /^\/proc\/\d+\/root\//.test(path);
}
