import type { Component } from 'vue';
import { createRouter, createWebHashHistory, type RouteMeta, type RouteRecordRaw } from 'vue-router';
import type { PageName } from '../main/requests';
import { INSTRUMENT_TABS } from './pages/instrument/tabs';
import OverviewPage from './pages/overview/OverviewPage.vue';
import UpdatesPage from './pages/updates/UpdatesPage.vue';
import { FEATURES, type Feature } from './shell/features';

declare module 'vue-router' {
  interface RouteMeta {
    page?: PageName;
    /** Only a page about the whole workspace has one, which stands in the top bar. */
    title?: string;
    /** The page is about the selected instrument, and takes its row. */
    ofInstrument?: boolean;
    /** A feature's page stands in an empty workspace too. */
    ofFeature?: boolean;
    useBadge?: Feature['useBadge'];
  }
}

function page(name: PageName, component: Component, meta: RouteMeta): RouteRecordRaw {
  return { path: `/${name}`, component, meta: { page: name, ...meta } };
}

export const PAGES = [
  page('overview', OverviewPage, { title: 'Overview' }),
  ...FEATURES.flatMap(({ page: own, useBadge }) =>
    own ? page(own.name, own.component, { title: own.title, ofFeature: true, useBadge }) : [],
  ),
  page('updates', UpdatesPage, { title: 'Updates' }),
  ...INSTRUMENT_TABS.map(({ id, component }) => page(id, component, { ofInstrument: true })),
];

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [...PAGES, { path: '/:other(.*)', redirect: '/forecast' }],
});
