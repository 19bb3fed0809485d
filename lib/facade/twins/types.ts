// The twins' types are derived from whichever @types/node the user has, so they keep its overloads
// and follow its new options.
import type * as childProcess from 'node:child_process';
import type * as fs from 'node:fs';
import type * as promises from 'node:fs/promises';
import type { FileRef } from '../../helpers/index.js';
import type {
  FsFunctions,
  LaunchFunctions,
  LocationOption,
  LocationsOf,
  PromiseFunctions,
} from './functions.js';
import type { IntoBuffer, IsIntoBuffer } from './into-buffer.js';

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

/** Lets the location options of an options type take a `FileRef`. */
type WithRefs<T> = T extends object
  ? [Extract<keyof T, LocationOption>] extends [never]
    ? T
    : { [K in keyof T]: K extends LocationOption ? T[K] | FileRef : T[K] }
  : T;

/** What is a `FileRef` already is left out of a location, so that an editor shows that name. */
type Widen<Args, At> = {
  [I in keyof Args]: I extends At ? Exclude<Args[I], FileRef> | FileRef : WithRefs<Args[I]>;
};

interface NodeModules {
  'node:child_process': typeof childProcess;
  'node:fs': typeof fs;
  'node:fs/promises': typeof promises;
}

interface Declarations<Args extends unknown[], Result> {
  'node:child_process': LaunchFunctions<Args, Result>;
  'node:fs': FsFunctions<Args, Result>;
  'node:fs/promises': PromiseFunctions<Args, Result>;
}

type Id = keyof NodeModules;

/** A member that only newer Nodes have: `undefined` where the user's types lack it. */
export type Newer<Module, Name> = Name extends keyof Module ? Module[Name] : undefined;

/** One overload. With the `Name` of one of our functions, it has that function's doc comment. */
type Documented<
  Args extends unknown[],
  Result,
  Module extends Id,
  Name,
> = Name extends keyof Declarations<Args, Result>[Module]
  ? Declarations<Args, Result>[Module][Name]
  : (...args: Args) => Result;

/** Inference loses the type parameter of the one generic overload, so that one is written out. */
type Signature<Args extends unknown[], Result, Module extends Id, Name> =
  IsIntoBuffer<Name, Args> extends true
    ? IntoBuffer<Args[0], Module, Name>
    : Documented<Args, Result, Module, Name>;

type Signatures<List, At, Module extends Id, Name> = List extends [
  [infer Args, infer Result],
  ...infer Rest,
]
  ? Widen<Args, At> extends infer Wide extends unknown[]
    ? Signature<Wide, Result, Module, Name> & Signatures<Rest, At, Module, Name>
    : never
  : unknown;

type Widened<F, At, Module extends Id, Name> = Signatures<Overloads<F>, At, Module, Name> & {
  [Form in keyof F & ('__promisify__' | 'native')]: Widened<F[Form], At, Module, Name>;
};

/** A named export that the user's types are too old to declare can still be called. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type UnlessDeclared<Module, Name> = Name extends keyof Module ? unknown : any;

/** A function of Node, each of whose overloads takes a `FileRef` for a location. */
export type TwinOf<Module extends Id, Name> = UnlessDeclared<NodeModules[Module], Name> &
  Widened<Newer<NodeModules[Module], Name>, LocationsOf<Name>, Module, Name>;

/** The twins of a Node module. Mapping over the declarations keeps their doc comments. */
export type Twins<Module extends Id, Declared = Declarations<[], void>[Module]> = {
  [Name in keyof Declared]: Name extends keyof NodeModules[Module]
    ? TwinOf<Module, Name>
    : undefined;
};

/** @types/node gives the stream classes no constructor, so they take their factory's arguments. */
export type StreamClass<Stream, Factory extends (...args: never[]) => unknown> = {
  /** A stream of a file. {@references} */
  new (path: FileRef, options?: Parameters<Factory>[1]): Stream;
  prototype: Stream;
};

export type Utf8StreamClass<Class> = Class extends new (options: infer Options) => infer Stream
  ? new (options: WithRefs<Options>) => Stream & { reopen(file?: FileRef): void }
  : undefined;
