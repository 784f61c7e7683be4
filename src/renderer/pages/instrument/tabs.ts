import type { Component } from 'vue';
import type { PageName } from '../../../main/settings/types';
import ForecastPage from '../forecast/ForecastPage.vue';
import HistoryPage from '../history/HistoryPage.vue';
import ModelsPage from '../models/ModelsPage.vue';
import PosteriorPage from '../posterior/PosteriorPage.vue';
import RiskPage from '../risk/RiskPage.vue';

/** An instrument's tabs. Each has a route of its id, and its component takes the instrument's `row`. */
export const INSTRUMENT_TABS: { id: PageName; title: string; component: Component }[] = [
  { id: 'forecast', title: 'Forecast', component: ForecastPage },
  { id: 'posterior', title: 'Posterior', component: PosteriorPage },
  { id: 'models', title: 'Models', component: ModelsPage },
  { id: 'risk', title: 'Risk', component: RiskPage },
  { id: 'history', title: 'History', component: HistoryPage },
];
