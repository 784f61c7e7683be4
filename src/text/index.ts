export { inertText } from './cells';
export { displayText, shorten } from './display';
export { capitalised, listNames, listSome, plural } from './words';
