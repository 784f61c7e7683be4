export { displayText, shorten } from './display';
export { listNames, listSome, plural } from './words';
