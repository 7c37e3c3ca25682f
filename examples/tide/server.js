const { height } = require('.');

module.exports = (request, response) => {
  response.setHeader('content-type', 'application/json');
  response.end(JSON.stringify({ metres: height({ range: 4 }, Number(request.url.slice(1))) }));
};
