// A worker thread of a batch, which starts from a code cache as the command does.
const { entries, saveCache } = require('./launch.js').loadScript('point-worker');

const work = entries.pointWorker().default;

module.exports = (assignment) => work(assignment).finally(saveCache);
