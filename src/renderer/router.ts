import type { Component } from 'vue';
import { createRouter, createWebHashHistory, type RouteMeta, type RouteRecordRaw } from 'vue-router';
import type { PageName } from '../main/requests';
import { INSTRUMENT_TABS } from './pages/instrument/tabs';
import OverviewPage from './pages/overview/OverviewPage.vue';
import UpdatesPage from './pages/updates/UpdatesPage.vue';
import PortfolioPage from './portfolio/PortfolioPage.vue';
import ReviewPage from './review/ReviewPage.vue';

declare module 'vue-router' {
  interface RouteMeta {
    page?: PageName;
    /** The page is about the selected instrument, and takes its row. */
    ofInstrument?: boolean;
    /** It is shown in a workspace with no instruments too. */
    standsEmpty?: boolean;
  }
}

function page(name: PageName, component: Component, meta?: RouteMeta): RouteRecordRaw {
  return { path: `/${name}`, component, meta: { page: name, ...meta } };
}

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    page('overview', OverviewPage),
    page('portfolio', PortfolioPage, { standsEmpty: true }),
    page('review', ReviewPage, { standsEmpty: true }),
    page('updates', UpdatesPage),
    ...INSTRUMENT_TABS.map(({ id, component }) => page(id, component, { ofInstrument: true })),
    { path: '/:other(.*)', redirect: '/forecast' },
  ],
});
