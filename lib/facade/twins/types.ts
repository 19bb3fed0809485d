// The twins' types are derived from whichever @types/node the user has, so they keep its overloads
// and follow its new options.
import type { FileRef } from '../../helpers/index.js';

// TypeScript can only infer overloads by position. `spawn`, the longest, has twenty.
// prettier-ignore
type Overloads<F> = F extends {
  (...a: infer A0): infer R0; (...a: infer A1): infer R1; (...a: infer A2): infer R2;
  (...a: infer A3): infer R3; (...a: infer A4): infer R4; (...a: infer A5): infer R5;
  (...a: infer A6): infer R6; (...a: infer A7): infer R7; (...a: infer A8): infer R8;
  (...a: infer A9): infer R9; (...a: infer AA): infer RA; (...a: infer AB): infer RB;
  (...a: infer AC): infer RC; (...a: infer AD): infer RD; (...a: infer AE): infer RE;
  (...a: infer AF): infer RF; (...a: infer AG): infer RG; (...a: infer AH): infer RH;
  (...a: infer AI): infer RI; (...a: infer AJ): infer RJ;
}
  ? [
      [A0, R0], [A1, R1], [A2, R2], [A3, R3], [A4, R4], [A5, R5], [A6, R6], [A7, R7], [A8, R8],
      [A9, R9], [AA, RA], [AB, RB], [AC, RC], [AD, RD], [AE, RE], [AF, RF], [AG, RG], [AH, RH],
      [AI, RI], [AJ, RJ],
    ]
  : [];

type LocationOption = 'cwd' | 'dest' | 'execPath';

/** Lets the location options of an options type take a `FileRef`. */
export type WithRefs<T> = T extends object
  ? [Extract<keyof T, LocationOption>] extends [never]
    ? T
    : { [K in keyof T]: K extends LocationOption ? T[K] | FileRef : T[K] }
  : T;

type Widen<Args, At> = { [I in keyof Args]: I extends At ? Args[I] | FileRef : WithRefs<Args[I]> };

type Signatures<List, At> = List extends [[infer Args, infer Result], ...infer Rest]
  ? Widen<Args, At> extends infer Wide extends unknown[]
    ? ((...args: Wide) => Result) & Signatures<Rest, At>
    : never
  : unknown;

type Widened<F, At> = Signatures<Overloads<F>, At> &
  (F extends { __promisify__: infer P } ? { __promisify__: Widened<P, At> } : unknown) &
  (F extends { native: infer N } ? { native: Widened<N, At> } : unknown);

/**
 * Node's own overloads, generic ones included, and then each again with a `FileRef` at the
 * argument indexes `At`.
 */
export type Twin<F, At = '0'> = F & Widened<F, At>;

/** A member that only newer Nodes have: `undefined` where the user's types lack it. */
export type Newer<Module, Name> = Name extends keyof Module ? Module[Name] : undefined;

type LocationsOf<Name> =
  Name extends `${'copyFile' | 'cp' | 'link' | 'rename' | 'symlink'}${'' | 'Sync'}`
    ? '0' | '1'
    : Name extends `${'exec' | 'glob'}${'' | 'Sync'}`
      ? never
      : '0';

/** The functions `Names` of a Node module, as twins. */
export type Twins<Module, Names extends string> = {
  -readonly [Name in Names]: Name extends keyof Module
    ? Twin<Module[Name], LocationsOf<Name>>
    : undefined;
};

/** The operations that have a promise, a callback and a sync form. */
// prettier-ignore
export type Common =
  | 'access' | 'appendFile' | 'chmod' | 'chown' | 'copyFile' | 'cp' | 'glob' | 'lchmod' | 'lchown'
  | 'link' | 'lstat' | 'lutimes' | 'mkdir' | 'mkdtemp' | 'mkstemp' | 'open' | 'opendir' | 'readdir'
  | 'readFile' | 'readlink' | 'realpath' | 'rename' | 'rm' | 'rmdir' | 'stat' | 'statfs' | 'symlink'
  | 'truncate' | 'unlink' | 'utimes' | 'writeFile';

/** @types/node gives the stream classes no constructor, so they take their factory's arguments. */
export type StreamClass<Stream, Factory extends (...args: never[]) => unknown> = {
  new (path: FileRef, options?: Parameters<Factory>[1]): Stream;
  prototype: Stream;
};

export type Utf8StreamClass<Class> = Class extends new (options: infer Options) => infer Stream
  ? new (options: WithRefs<Options>) => Stream & { reopen(file?: FileRef): void }
  : undefined;
