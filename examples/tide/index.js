/**
 * @typedef {object} Port
 * @property {number} range From low water to high, in metres.
 * @property {number} [mean=0] The mean level.
 */

// #region period
const PERIOD = 12.42; // hours
// #endregion

/**
 * The height of the water, in metres.
 * @param {Port} port Where to measure.
 * @param {number} hours Since high water.
 * @returns {number}
 */
exports.height = function (port, hours) {
  const { range, mean = 0 } = port;
  return mean + (range / 2) * Math.cos((2 * Math.PI * hours) / PERIOD);
};
