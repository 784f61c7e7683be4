export { displayText, inertText, shorten } from './display';
export { capitalised, listNames, listSome, nameKey, plural } from './words';
