module.exports = { contributing: false };
