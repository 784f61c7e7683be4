export { displayText, inertText, shorten } from './display';
export { capitalised, listNames, listSome, plural } from './words';
