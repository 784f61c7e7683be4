import { isWarning } from '../../engine/findings/words';
import type { Feature } from '../shell/features';
import { useInstruments } from '../stores/instruments';
import ReviewPage from './ReviewPage.vue';

export default {
  page: {
    name: 'review',
    title: 'Review',
    component: ReviewPage,
  },
  useBadge() {
    const instruments = useInstruments();
    return () =>
      instruments.rows.reduce(
        (sum, { warnings, fault }) => sum + warnings.filter(isWarning).length + (fault ? 1 : 0),
        0,
      );
  },
} satisfies Feature;
