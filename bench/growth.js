// Time and memory at ten times the size. Linear growth is 10×, and 2× over the last doubling.
import { readdirSync, toPath } from 'fs-url/fs';
import { normalize } from 'fs-url/path';
import nodeFs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { GCProfiler, getHeapStatistics } from 'node:v8';
import { folderOf } from './calls.js';
import { flat } from './inputs.js';
import { formatTime, race, sink } from './measure.js';

/** The bytes that one run allocates on the heap, whether or not they are collected on the way. */
function allocated(run) {
  const profiler = new GCProfiler();
  const before = getHeapStatistics().used_heap_size;
  profiler.start();
  run();
  const after = getHeapStatistics().used_heap_size;
  const freed = profiler
    .stop()
    .statistics.map(
      ({ beforeGC, afterGC }) =>
        beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    );
  return after - before + freed.reduce((sum, bytes) => sum + bytes, 0);
}

function onReference(convert, unit, end = 'x') {
  return (scale) => {
    const [text] = flat([`file:///${unit.repeat((100_000 * scale) / unit.length)}${end}`]);
    return () => {
      try {
        sink.total += convert(text).charCodeAt(1);
      } catch (error) {
        if (error.code !== 'ERR_FS_URL_LOSSY') throw error;
      }
    };
  };
}

export async function growth(top) {
  const work = {
    'readdirSync, to 100,000 entries': (scale) => {
      const { href } = pathToFileURL(folderOf(top, 10_000 * scale));
      return () => readdirSync(href);
    },
    'the same with node:fs': (scale) => {
      const dir = folderOf(top, 10_000 * scale);
      return () => nodeFs.readdirSync(dir);
    },
    'toPath, to 1 MB: plain': onReference(toPath, 'folder/'),
    'toPath, to 1 MB: escapes': onReference(toPath, '%C3%A9%20/'),
    'toPath, to 1 MB: dot segments': onReference(toPath, 'a/b/../'),
    'toPath, to 1 MB: refused': onReference(toPath, 'folder/', '#'),
    'normalize, to 1 MB': onReference(normalize, 'a b/c/../'),
  };
  console.log(
    '\nat ten times the size: time, its growth, that of its last doubling; memory allocated, its growth',
  );
  for (const [title, make] of Object.entries(work)) {
    const [small, half, large] = [1, 5, 10].map(make);
    const [, middle, { nanoseconds, ratio }] = await race({ small, half, large }, 21);
    const [less, more] = [allocated(small), allocated(large)];
    const cells = [
      formatTime(nanoseconds),
      `${ratio.toFixed(1)}×`,
      `${(nanoseconds / middle.nanoseconds).toFixed(1)}×`,
      `${(more / 1e6).toFixed(1)} MB`,
      `${(more / less).toFixed(1)}×`,
    ];
    console.log(`  ${title.padEnd(34)}${cells.map((cell) => cell.padStart(10)).join('')}`);
  }
}
