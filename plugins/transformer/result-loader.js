module.exports = function dependOnResult(source) {
  this.addDependency(this.getOptions().resultFileOf(this.resourcePath));
  return source;
};
