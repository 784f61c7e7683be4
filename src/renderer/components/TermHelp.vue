<script setup lang="ts">
import { computed, onUnmounted, ref, useId, useTemplateRef } from 'vue';
import { helpFor, type TermId } from '../../format/glossary';
import { useInPeriod } from '../composables/period';
import { useDialogs } from '../stores/dialogs';

/** A word that explains itself by a `term` of the glossary. A `text` stands in place of the glossary's. */
const { term, text } = defineProps<{ term?: TermId; text?: string }>();

const MARGIN = 8;
const about = computed(() => term && helpFor(term));
const inPeriod = useInPeriod();
/** The Basel rules count days, whatever the data. */
const said = computed(() =>
  term === 'zone' ? about.value?.text : inPeriod(text ?? about.value?.text ?? ''),
);
const tipId = useId();
const word = useTemplateRef('word');
const tip = useTemplateRef('tip');
const byKeyboard = ref(false);

/** A popover is in the top layer, so no scrolling table or dialog clips it. */
function show({ type }: Event): void {
  if (!tip.value || !word.value) return;
  byKeyboard.value = type === 'focus';
  tip.value.togglePopover(true);
  window.addEventListener('keydown', closeOnEscape, true);
  const { left, top, bottom } = word.value.getBoundingClientRect();
  const { width, height } = tip.value.getBoundingClientRect();
  // It touches its word, so that the pointer can reach the link in it.
  tip.value.style.left = `${Math.min(left, window.innerWidth - width - MARGIN)}px`;
  tip.value.style.top = `${bottom + height + MARGIN < window.innerHeight ? bottom : top - height}px`;
}

/** Esc closes the tip, and not also the dialog that it stands in, wherever the focus is. */
function closeOnEscape(event: KeyboardEvent): void {
  if (event.key !== 'Escape') return;
  event.preventDefault();
  event.stopPropagation();
  hide();
}
onUnmounted(hide);

function hide(): void {
  window.removeEventListener('keydown', closeOnEscape, true);
  tip.value?.togglePopover(false);
}

function openMethod(): void {
  hide();
  if (about.value) useDialogs().manual = about.value.method;
}
</script>

<template>
  <span v-if="about" @mouseenter="show" @mouseleave="hide">
    <span
      ref="word"
      class="term"
      tabindex="0"
      :aria-describedby="tipId"
      @focus="show"
      @blur="hide"
      @keydown.enter.prevent.stop="openMethod"
      ><slot
    /></span>
    <span :id="tipId" ref="tip" class="tip" role="tooltip" popover="manual" @mousedown.prevent
      >{{ said
      }}<span class="method" @click.prevent.stop="openMethod">{{
        byKeyboard ? 'Press Enter for the method' : 'Read the method'
      }}</span></span
    >
  </span>
  <slot v-else />
</template>

<style scoped>
.term {
  text-decoration: underline dotted var(--control-border);
  text-decoration-thickness: 1px;
  text-underline-offset: 3px;
  cursor: help;
}
.tip {
  inset: auto;
  width: 300px;
  margin: 0;
  padding: 8px 10px;
  border: 1px solid var(--control-border);
  border-radius: var(--radius);
  background: var(--panel);
  color: var(--text);
  box-shadow: var(--shadow);
  font-size: 12px;
  font-weight: 400;
  text-align: left;
  white-space: normal;
}
.method {
  display: block;
  margin-top: 4px;
  color: var(--primary);
  text-decoration: underline;
  cursor: pointer;
}
</style>
