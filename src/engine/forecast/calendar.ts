export { calendarOf } from '../calendar';
