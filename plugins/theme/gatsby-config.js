const path = require('node:path');

module.exports = (options) => ({
  plugins: [{ resolve: path.join(__dirname, '../transformer'), options }, path.join(__dirname, '../source')],
});
