// Resolves each version in the `site` option to a folder of documents and its own config.
import path from 'node:path';
import { relativeTo } from '../../../base/paths.js';
import { UsageError } from '../../../base/problem.js';
import type { Config } from '../../../config/schema.js';
import type { VersionSettings } from '../../../config/site.js';
import { VERSION_MARK, baseOf } from '../../../config/typedoc.js';
import { validateOptions } from '../../../config/validate.js';
import { isInside, repositoryOf } from '../../../core/documents/files/repository.js';
import { isDirectory } from '../../../core/documents/files/walk.js';
import { editionRoute } from '../shared/routes.js';
import type { Version } from '../shared/types.js';
import { checkOut, checkoutFolderOf } from './checkout.js';

/**
 * The current version, then the others, with their files in place. `sources` names the clones that gatsby-source-git
 * made in this run. Outside Gatsby it is unknown, and a version whose clone is missing is left out with a notice.
 */
export async function openVersions(
  config: Config,
  sources?: string[],
): Promise<{ versions: Version[]; notices: string[] }> {
  const site = config.site!;
  const docs = path.resolve(config.root, site.docs);
  if (!isDirectory(docs)) {
    throw new UsageError(
      `The site has no folder "${site.docs}". Put its documents there, or set the option "site.docs".`,
    );
  }
  const versions: Version[] = [
    { name: null, label: site.version, docs, config, isCheckout: false, editUrl: site.editUrl },
  ];
  const notices: string[] = [];

  for (const settings of site.versions) {
    const { name, source } = settings;
    if (source !== undefined && sources && !sources.includes(source)) {
      throw new UsageError(
        `The version "${name}" cannot be read: gatsby-source-git has cloned nothing under the name "${source}".\n` +
          'Add an instance with that name, or fix its "remote" and "branch". Its own error is above.',
      );
    }
    if (source !== undefined && !sources && !isDirectory(cloneOf(source, config))) {
      notices.push(
        `The version "${name}" was not checked: gatsby-source-git has yet to clone it. Run \`gatsby build\`.`,
      );
    } else if (settings.ref && config.isReadOnly && !isDirectory(checkoutFolderOf(name, config.root))) {
      notices.push(`The version "${name}" is left out until \`code-samples check\` or a build has checked it out.`);
    } else {
      versions.push(await openVersion(settings, config));
    }
  }
  return { versions, notices };
}

const cloneOf = (source: string, { root }: Config): string => path.join(root, '.cache/gatsby-source-git', source);

async function openVersion(settings: VersionSettings, config: Config): Promise<Version> {
  const { name, label = name, ref, source, folder } = settings;
  const site = config.site!;
  const within = folder ?? relativeTo(repositoryOf(config.root) ?? config.root, config.root);
  const checkout =
    ref && (config.isReadOnly ? checkoutFolderOf(name, config.root) : await checkOut(settings, config.root, within));
  const top = checkout || (source ? cloneOf(source, config) : undefined);
  // Another repository need not have the site where this one does.
  const root = path.resolve(
    top ?? config.root,
    source && !folder && !isDirectory(path.join(top!, within)) ? '.' : within,
  );

  const named = path.resolve(root, settings.docs ?? site.docs);
  // A version folder with no docs subfolder is itself the docs folder.
  const docs = !top && settings.docs === undefined && !isDirectory(named) ? root : named;
  if (!isDirectory(docs)) {
    const where = relativeTo(top ?? config.root, docs);
    throw new UsageError(`The version "${name}" has no folder "${where}". Fix its "folder" or "docs" setting.`);
  }

  const inherited =
    top || !site.editUrl
      ? undefined
      : `${site.editUrl.replace(/\/?$/, '/')}${encodeURI(relativeTo(config.root, root))}/`;
  return {
    name,
    label,
    docs,
    config: configOf(settings, root, config),
    isCheckout: !!top,
    editUrl: settings.editUrl ?? inherited,
  };
}

/** The site's options, with their paths now starting from the version's folder. */
function configOf(
  { name, options }: VersionSettings,
  root: string,
  { root: siteRoot, site, isReadOnly, ...shared }: Config,
): Config {
  const merged = Object.entries({ ...shared, ...options }).filter(([, value]) => value !== null);
  const own = validateOptions(Object.fromEntries(merged), `the options of the version "${name}"`);
  const prefix = editionRoute(site!, name, null);
  const typedoc = [own.typedoc ?? []].flat().map((project) => {
    const isShared = options.typedoc === undefined || baseOf(project) === baseOf({ basePath: '/api/' });
    const base = baseOf(project).replace(editionRoute(site!, null, null), '/');
    const basePath = isShared && project.basePath.startsWith('/') ? prefix + base.slice(1) : project.basePath;
    return { ...project, id: project.id + VERSION_MARK + name, basePath };
  });
  return {
    ...own,
    root,
    isReadOnly,
    typedoc: typedoc.length > 0 ? typedoc : undefined,
    // Entries are named by paths from the root, so versions would overwrite one another's.
    cacheDir: own.cacheDir && path.resolve(siteRoot, own.cacheDir, `version-${name}`),
    typescript:
      options.typescript === undefined && own.typescript?.startsWith('.')
        ? path.resolve(siteRoot, own.typescript)
        : own.typescript,
  };
}

/** The version that a file belongs to. */
export function versionOf(file: string, [current, ...others]: Version[]): Version {
  const owns = ({ docs, config: { root } }: Version): boolean =>
    isInside(isInside(root, current!.docs) ? docs : root, file);
  return others.find(owns) ?? current!;
}
