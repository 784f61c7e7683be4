<script setup lang="ts">
import { computed } from 'vue';
import AppButton from '../../components/AppButton.vue';
import NoticeBox from '../../components/NoticeBox.vue';
import TermHelp from '../../components/TermHelp.vue';
import { format } from '../../composables/appearance';
import MoveToAutoDialog from '../../dialogs/MoveToAutoDialog.vue';
import { isOffAuto } from '../../marks';
import { useDialogs } from '../../stores/dialogs';
import { useInstruments } from '../../stores/instruments';
import { useSettings } from '../../stores/settings';

const instruments = useInstruments();
const dialogs = useDialogs();
const offered = useSettings().field('offerAuto');
const rows = computed(() => instruments.rows.filter(isOffAuto));
</script>

<template>
  <NoticeBox v-if="offered && rows.length > 0" kind="info">
    <TermHelp term="auto">Auto</TermHelp> usually forecasts better at longer horizons, and
    {{ format.count(rows.length, 'instrument is', 'instruments are') }} on another model.
    <template #action>
      <AppButton tiny @click="dialogs.show(MoveToAutoDialog, { rows })"
        >Move {{ rows.length > 1 ? 'all' : 'it' }} to auto…</AppButton
      >
      <AppButton tiny @click="offered = false">No, thanks</AppButton>
    </template>
  </NoticeBox>
</template>
