export { toDay } from '../../engine/calendar/days';
