import type { Component } from 'vue';
import { createRouter, createWebHashHistory, type RouteRecordRaw } from 'vue-router';
import type { PageName } from '../main/requests';
import ForecastPage from './pages/forecast/ForecastPage.vue';
import ModelsPage from './pages/models/ModelsPage.vue';
import OverviewPage from './pages/overview/OverviewPage.vue';
import PosteriorPage from './pages/posterior/PosteriorPage.vue';
import RiskPage from './pages/risk/RiskPage.vue';
import UpdatesPage from './pages/updates/UpdatesPage.vue';
import { FEATURES, type Feature } from './shell/features';

declare module 'vue-router' {
  interface RouteMeta {
    page?: PageName;
    title?: string;
    /** The page is about the selected instrument, and takes its row. */
    ofInstrument?: boolean;
    /** A feature's page stands in an empty workspace too. */
    ofFeature?: boolean;
    useBadge?: Feature['useBadge'];
  }
}

function page(name: PageName, title: string, component: Component, ofInstrument = true): RouteRecordRaw {
  return { path: `/${name}`, component, meta: { page: name, title, ofInstrument } };
}

const featurePages = FEATURES.flatMap(({ page: own, useBadge }) => {
  if (!own) return [];
  const route = page(own.name, own.title, own.component, false);
  return [{ ...route, meta: { ...route.meta, ofFeature: true, useBadge } }];
}).sort((a, b) => a.path.localeCompare(b.path, 'en'));

export const PAGES = [
  page('overview', 'Overview', OverviewPage, false),
  ...featurePages,
  page('forecast', 'Forecast', ForecastPage),
  page('posterior', 'Posterior', PosteriorPage),
  page('models', 'Models', ModelsPage),
  page('risk', 'Risk', RiskPage),
  page('updates', 'Updates', UpdatesPage, false),
];

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [...PAGES, { path: '/:other(.*)', redirect: '/forecast' }],
});
