import { escapeHtml } from '../../../../base/markup.js';

export function sitemapXmlOf(entries: { url: string; lastUpdated?: string }[]): string {
  const lines = entries.map(({ url, lastUpdated }) => {
    const date = lastUpdated ? `<lastmod>${lastUpdated}</lastmod>` : '';
    return `<url><loc>${escapeHtml(url)}</loc>${date}</url>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
${lines.join('')}</urlset>
`;
}
