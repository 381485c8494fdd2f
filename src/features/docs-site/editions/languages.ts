import { renderSettings } from '../../../config/render.js';
import type { Config } from '../../../config/schema.js';
import { SITE_LABELS } from '../../../config/site.js';
import type { Language } from '../shared/types.js';

const RIGHT_TO_LEFT = /^(Adlm|Arab|Hebr|Nkoo|Rohg|Syrc|Thaa)$/;

/** The site's languages, that of the originals first. */
export function languagesOf(config: Config): Language[] {
  const site = config.site!;
  return site.languages.map((given) => {
    const { code, label, labels } = typeof given === 'string' ? { code: given, label: undefined, labels: {} } : given;
    const ownName = new Intl.DisplayNames([code], { type: 'language' }).of(code) ?? code;
    return {
      code,
      label: label ?? ownName.charAt(0).toLocaleUpperCase(code) + ownName.slice(1),
      direction: RIGHT_TO_LEFT.test(new Intl.Locale(code).maximize().script ?? '') ? 'rtl' : 'ltr',
      labels: { ...SITE_LABELS, ...renderSettings(config).labels, ...site.labels, ...labels },
    };
  });
}
