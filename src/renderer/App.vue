<script setup lang="ts">
import { computed, defineAsyncComponent, watch } from 'vue';
import { useRoute } from 'vue-router';
import DialogHost from './dialogs/DialogHost.vue';
import InstrumentFrame from './pages/instrument/InstrumentFrame.vue';
import SafetyBanner from './safety/SafetyBanner.vue';
import { useCommands } from './shell/commands';
import DropTarget from './shell/DropTarget.vue';
import FaultBoundary from './shell/FaultBoundary.vue';
import NoticeStack from './shell/NoticeStack.vue';
import SideBar from './shell/SideBar.vue';
import TopBar from './shell/TopBar.vue';
import { useUpdateNotice } from './shell/update-notice';
import WorkspaceState from './shell/WorkspaceState.vue';
import { useDialogs } from './stores/dialogs';
import { useInstruments } from './stores/instruments';
import { useSettings } from './stores/settings';

const ManualDialog = defineAsyncComponent(() => import('./manual/ManualDialog.vue'));

const dialogs = useDialogs();
const instruments = useInstruments();
const settings = useSettings();
const route = useRoute();
const hasPage = computed(
  () => instruments.selected || (instruments.state === 'open' && route.meta.standsEmpty),
);

void instruments.refresh();
useCommands();
useUpdateNotice();
watch(
  () => route.meta.page,
  (page) => page && page !== settings.current.page && void settings.change({ page }),
);
</script>

<template>
  <div class="window">
    <SideBar />
    <TopBar />
    <main tabindex="-1">
      <SafetyBanner />
      <WorkspaceState :invite="!hasPage" />
      <FaultBoundary v-if="hasPage" :place="`${route.path} ${instruments.selected?.id}`">
        <RouterView v-slot="{ Component }">
          <!-- The key gives each instrument a page of its own, so that nothing carries over to the next. -->
          <InstrumentFrame
            v-if="route.meta.ofInstrument && instruments.selected"
            :key="instruments.selected.id"
            :row="instruments.selected"
          >
            <component :is="Component" :row="instruments.selected" />
          </InstrumentFrame>
          <component :is="Component" v-else />
        </RouterView>
      </FaultBoundary>
    </main>
    <NoticeStack />
  </div>
  <DialogHost />
  <ManualDialog v-if="dialogs.manual" v-model="dialogs.manual" />
  <DropTarget />
</template>

<style scoped>
.window {
  display: grid;
  grid-template:
    'side top' auto 'side main' minmax(0, 1fr) 'side notices' auto / clamp(min(208px, 23vw), 18vw, 320px)
    minmax(0, 1fr);
  height: 100%;
}
main {
  display: flex;
  flex-direction: column;
  grid-area: main;
  outline: none;
}
</style>
