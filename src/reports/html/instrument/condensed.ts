import type { Backtest } from '../../../engine/backtest/types';
import { describeParameter } from '../../../engine/catalogue';
import type { Diagnostics } from '../../../engine/diagnostics/types';
import { modelLabel } from '../../../engine/labels';
import { riskTable, stretchesOf, termTable } from '../../../tables/forecast';
import { heldSide } from '../../../tables/instruments';
import { valueOf } from '../../contents';
import type { Dossier } from '../../types';
import {
  anchorOf,
  bullets,
  definitions,
  format,
  note,
  quietFindings,
  sideBySide,
  title,
  whenAvailable,
} from '../elements';
import { markup, type Content, type Markup } from '../markup';
import { pageTable } from '../table';
import { viewOf, type View, provenance, capNote } from './view';

/** The same figures and findings in a third of a page. */
export function instrumentCondensed(dossier: Dossier): Markup {
  const view = viewOf(dossier);
  const { forecast } = view.fit;
  const { Corrections, ...origin } = provenance(view);
  return markup`<article class="condensed" id="${anchorOf(view.row)}">${[
    title(view, modelLabel(view.fit.model)),
    sideBySide([
      pageTable(termTable(forecast, stretchesOf(forecast), view.row, { brief: true })),
      losses(view),
    ]),
    capNote(valueOf(view.risk) ?? []),
    definitions({
      Warnings: bullets(view.findings.warnings, 'plain against'),
      ...quietFindings(view.findings),
      Corrections,
      Model: [view.fit.choice, ' ', parametersInWords(view)],
      Backtest: whenAvailable(view.backtest, backtestInWords),
      Diagnostics: whenAvailable(view.diagnostics, diagnosticsInWords),
      Provenance: Object.entries(origin).map(([term, text]) => `${term}: ${text}. `),
    }),
  ]}</article>\n`;
}

function losses({ row, risk }: View): Content {
  const held = { ...row, currency: row.position?.currency, brief: true };
  return whenAvailable(risk, (rows) => [pageTable(riskTable(rows, held)), note(`Losses, ${heldSide(row)}.`)]);
}

function parametersInWords({ fit }: View): string {
  const estimates = Object.entries(fit.parameters).map(
    ([name, { estimate, sd }]) =>
      `${describeParameter(fit.model, name).symbol}\u00a0${format.significant(estimate, 3)}\u00a0±\u00a0${format.significant(sd, 2)}`,
  );
  return `${estimates.join(', ')}.`;
}

function backtestInWords({ verdict, baselines }: Backtest): string {
  const records = baselines.map(
    ({ label, levels }) => `${label} had ${levels[levels.length - 1].exceptions}`,
  );
  return `${verdict} ${records.join('. ')}.`;
}

function diagnosticsInWords({ tests }: Diagnostics): string {
  const failed = tests.filter(({ passed }) => !passed);
  if (failed.length === 0) return 'Every test of the residuals passed.';
  return failed.map(({ label, reading }) => `Failed: ${label}. ${reading}`).join(' ');
}
