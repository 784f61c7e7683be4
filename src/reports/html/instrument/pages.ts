import { modelLabel } from '../../../engine/labels';
import type { Dossier } from '../../types';
import { anchorOf, definitions, quietFindings, section, title } from '../elements';
import { markup, type Markup } from '../markup';
import { backtestSection, diagnosticsSection } from './checks';
import { comparisonSections } from './comparison';
import { forecastSection, parameterSection, riskSection } from './forecast';
import { instrumentHeadline } from './headline';
import { viewOf, provenance } from './view';

export function instrumentInFull(dossier: Dossier): Markup {
  const view = viewOf(dossier);
  return markup`<article class="full" id="${anchorOf(view.row)}">${[
    title(view, modelLabel(view.fit.model)),
    instrumentHeadline(view),
    forecastSection(view),
    riskSection(view),
    backtestSection(view),
    diagnosticsSection(view),
    parameterSection(view),
    comparisonSections(view),
    section('Provenance', view, definitions({ ...provenance(view), ...quietFindings(view.findings) })),
  ]}</article>\n`;
}
