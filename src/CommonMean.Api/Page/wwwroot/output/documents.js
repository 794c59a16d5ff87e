// Fetches what can be downloaded, with the same requests that the screen is drawn from.
import { ask, post } from '../api.js';
import { sentRows } from '../work/measurements.js';
import { placedFaults } from '../work/places.js';
import { problemOf, refusal } from '../work/problems.js';
import { commonMean } from '../work/questions.js';
import { batchOf, nameOf, plotOf, reportHeading, reportSet, requestOf } from '../work/requests.js';
import { blocksPath, svgOf, usualWidth } from './blocks.js';

const inSet = /^sets\[(?<index>\d+)\]\.?(?<path>.*)$/s;

/** The figure on the screen, at its full width. @param {Work} work @param {DataSet} set @param {string} question */
export async function figureOf(work, set, question) {
  const path = blocksPath(question, plotOf(work, set, question), usualWidth);

  /** @type {{ blocks: Block[] }} */
  const { blocks } = await ask(path, requestOf(work, set, question));
  const figure = blocks.find(block => block.kind === 'figure');
  if (!figure) throw refusal('This answer has no figure.');
  return svgOf(figure);
}

/** @param {Work} work @param {DataSet[]} sets @param {string} question @param {string} accept */
export async function answerOf(work, sets, question, accept) {
  if (sets.length === 1) return (await post(question, requestOf(work, sets[0], question), { accept })).blob();

  // A batch lists no measurements unless it is asked to, and a result without them cannot be opened again.
  const listing = question === commonMean ? { perMeasurement: true } : {};
  const batch = batchOf(work, sets, question).map(one => ({ ...one, options: { ...one.options, ...listing } }));

  // Only the summary's CSV has the expanded uncertainties.
  const route = question === commonMean && accept === 'text/csv' ? 'summary' : 'batch';
  return (await post(`${question}/${route}`, batch, { accept })).blob();
}

/** @param {Problem} problem @param {DataSet} set */
function reasonOf(problem, set) {
  if (sentRows(set).length === 0) return 'It has no measurements.';
  const [{ place, message }] = placedFaults(problem, set, commonMean);
  return place ? `${place}: ${message}` : message;
}

/** The problem of each set that a refused report names. @param {Problem} problem @param {DataSet[]} sets */
function problemsBySet({ faults = [] }, sets) {
  /** @type {Map<DataSet, Problem>} */
  const found = new Map();
  for (const fault of faults.toReversed()) {
    const parts = inSet.exec(fault.path ?? '')?.groups;
    if (parts) found.set(sets[Number(parts.index)], { faults: [{ ...fault, path: parts.path }] });
  }
  return found;
}

/**
 * A group with a fault is named in the report, and does not block the others.
 * @param {Work} work
 * @param {DataSet[]} sets
 * @param {string} accept
 */
export async function reportOf(work, sets, accept) {
  /** @type {Map<DataSet, SetRequest>} */
  const requests = new Map();

  /** @type {{ name?: string, reason: string }[]} */
  const failedSets = [];
  const fail = (/** @type {DataSet} */ set, /** @type {Problem} */ problem) => {
    requests.delete(set);
    failedSets.push({ name: nameOf(work, set), reason: reasonOf(problem, set) });
  };
  for (const set of sets) {
    try {
      requests.set(set, reportSet(work, set));
    } catch (error) {
      fail(set, problemOf(error));
    }
  }

  while (requests.size > 0) {
    const failed = failedSets.length ? { failedSets } : {};
    try {
      const report = { ...reportHeading(work, sets), sets: [...requests.values()], ...failed };
      return await (await post('report', report, { accept })).blob();
    } catch (error) {
      const problems = problemsBySet(problemOf(error), [...requests.keys()]);
      const isTooMuch = problemOf(error).faults?.some(fault => fault.code === 'over-limit' && fault.path === 'sets');
      if (isTooMuch) throw refusal('This is more than one report can hold. Take one group at a time, or the CSV.');
      if (problems.size === 0) throw error;
      problems.forEach((problem, set) => fail(set, problem));
    }
  }
  throw refusal(failedSets[0].reason);
}
