// The service's own list of methods. It is empty until it has been fetched.

/** @type {Method[]} */
export let catalogue = [];

/** @param {Method[]} methods */
export function setCatalogue(methods) {
  catalogue = methods;
}

/** @param {string | undefined} id */
export const methodOf = id => catalogue.find(method => method.id === id);

/** Whether subgroups, trends and adjustments take it. @param {string} id */
export const isLinear = id => Boolean(methodOf(id)?.linear);

export const usualMethods = () => catalogue.flatMap(method => (method.default ? [method.id] : []));

export const quickMethods = () => catalogue.flatMap(method => (method.slow ? [] : [method.id]));
