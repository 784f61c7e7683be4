import type { Feature } from '../shell/features';
import BackupSettings from './BackupSettings.vue';
import SafetyBanner from './SafetyBanner.vue';

export default { banner: SafetyBanner, settings: BackupSettings } satisfies Feature;
