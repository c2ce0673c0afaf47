import { english } from './language-plugins.js';
import type { Plugin } from './plugin.js';
import * as plugins from './plugins/index.js';

/** Every plugin, and English. */
export function allPlugins(): Plugin[] {
  return [...Object.values<Plugin>(plugins), english];
}
