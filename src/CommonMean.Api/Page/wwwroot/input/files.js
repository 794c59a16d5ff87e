// The files that the user chose. The work names them by a key, so that they stay out of saved work and links.
import { fromBase64, toBase64 } from '../work/link.js';
import { newId } from '../work/sets.js';
import { keep, kept } from '../work/tab.js';

const lastFiles = 'commonmean-files';
const maxKeptBytes = 1_000_000;

/** @type {Map<string, File[]>} */
const held = new Map();

/** Holds copies, since a browser refuses a file that has changed on the disk. @param {File[]} files */
export async function hold(files) {
  const key = newId();
  const contents = await Promise.all(files.map(async file => new Uint8Array(await file.arrayBuffer())));
  held.set(
    key,
    files.map((file, i) => new File([contents[i]], file.name)),
  );
  if (files.reduce((bytes, file) => bytes + file.size, 0) <= maxKeptBytes)
    keep(lastFiles, { key, files: files.map((file, i) => ({ name: file.name, content: toBase64(contents[i]) })) });
  return key;
}

/** After a reload only the last ones are there, and only if they were small. @param {string | undefined} key */
export const filesOf = key => held.get(key ?? '');

const last = kept(lastFiles);
if (last)
  held.set(
    last.key,
    last.files.map((/** @type {Texts} */ file) => new File([fromBase64(file.content)], file.name)),
  );
