exports.rxjs = () => require('rxjs');
