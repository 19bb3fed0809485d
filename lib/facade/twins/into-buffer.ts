// The overload of `readFile` for its `buffer` option. It is generic, so it cannot be inferred as the others
// are. Only newer versions of @types/node have it, and with older ones nothing here is used.
/* eslint-disable @typescript-eslint/ban-ts-comment */
import type * as buffer from 'node:buffer';
import type * as fs from 'node:fs';

type View = NodeJS.ArrayBufferView;
/** @ts-ignore */
type Options<T extends View> = fs.ReadFileOptionsWithBuffer<T>;
/** @ts-ignore */
type SyncOptions<T extends View> = fs.ReadFileSyncOptionsWithBuffer<T>;
/** @ts-ignore */
type Filled<T extends View> = buffer.BufferView<T>;

interface Forms<Location> {
  /** {@inheritDoc PromiseFunctions.readFile} */
  promise: <T extends View>(path: Location, options: Options<T>) => Promise<Filled<T>>;
  /** {@inheritDoc FsFunctions.readFile} */
  callback: <T extends View>(
    path: Location,
    options: Options<T>,
    callback: (err: NodeJS.ErrnoException | null, data: Filled<T>) => void,
  ) => void;
  /** {@inheritDoc FsFunctions.readFileSync} */
  sync: <T extends View>(path: Location, options: SyncOptions<T>) => Filled<T>;
}

/** Whether an overload of the function `Name`, with these arguments, is that one. */
export type IsIntoBuffer<Name, Args extends unknown[]> = [Name, Args[1]] extends [
  'readFile' | 'readFileSync',
  { buffer: unknown },
]
  ? true
  : false;

/** The overload, for the `readFile` or `readFileSync` of `Module`. */
export type IntoBuffer<Location, Module, Name> = Name extends 'readFileSync'
  ? Forms<Location>['sync']
  : Forms<Location>[Module extends 'node:fs' ? 'callback' : 'promise'];
