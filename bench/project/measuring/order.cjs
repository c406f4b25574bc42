/** The order of one round. It turns, and every other time runs backwards, so that nobody always follows the same rival. */
exports.orderFor = (round, contenders) => {
  const first = Math.floor(round / 2) % contenders.length;
  const turned = [...contenders.slice(first), ...contenders.slice(0, first)];
  return round % 2 === 0 ? turned : turned.reverse();
};
