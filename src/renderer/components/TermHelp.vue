<script setup lang="ts">
import { useId, useTemplateRef } from 'vue';
import { GLOSSARY, type TermId } from '../../format/glossary';

defineProps<{ term: TermId }>();

const MARGIN = 8;
const tipId = useId();
const tip = useTemplateRef('tip');

/** A popover is in the top layer, so no scrolling table or dialog clips it. */
function show({ currentTarget }: Event): void {
  const element = tip.value;
  if (!element || !(currentTarget instanceof HTMLElement)) return;
  element.togglePopover(true);
  const word = currentTarget.getBoundingClientRect();
  const { width, height } = element.getBoundingClientRect();
  const below = word.bottom + height + MARGIN < window.innerHeight;
  element.style.left = `${Math.min(word.left, window.innerWidth - width - MARGIN)}px`;
  element.style.top = `${below ? word.bottom + 4 : word.top - height - 4}px`;
}

function hide(): void {
  tip.value?.togglePopover(false);
}
</script>

<template>
  <span
    class="term"
    tabindex="0"
    :aria-describedby="tipId"
    @mouseenter="show"
    @mouseleave="hide"
    @focus="show"
    @blur="hide"
    @keydown.esc="hide"
    ><slot
  /></span>
  <span :id="tipId" ref="tip" class="tip" role="tooltip" popover="manual">{{ GLOSSARY[term] }}</span>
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
  pointer-events: none;
}
</style>
